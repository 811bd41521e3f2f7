package plateau.packaged;

import net.imagej.patcher.LegacyEnvironment;

/** Runs each argument as a macro under the patcher that is Fiji's headless mode. */
final class HeadlessImageJ {
  private HeadlessImageJ() {}

  public static void main(String[] macros) throws ClassNotFoundException {
    System.setProperty("java.awt.headless", "true");
    LegacyEnvironment imageJ = new LegacyEnvironment(null, true);
    for (String macro : macros) {
      imageJ.runMacro(macro, "");
    }
    System.exit(0);
  }
}
