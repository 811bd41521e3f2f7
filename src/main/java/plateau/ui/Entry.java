package plateau.ui;

import ij.IJ;
import ij.plugin.PlugIn;

/**
 * What {@code plugins.config} calls. It mentions no type outside ImageJ, so that it still loads,
 * and can say so, when a library is missing.
 */
public final class Entry implements PlugIn {
  static final String TITLE = "Plateau";

  @Override
  public void run(String command) {
    try {
      CommandRunner.run(command);
    } catch (LinkageError e) {
      IJ.error(
          TITLE,
          "The library "
              + library(String.valueOf(e.getMessage()))
              + " is missing or too old.\nUse Fiji 2.16 or newer, or unzip Plateau's"
              + " -imagej.zip into the ImageJ folder.");
    }
  }

  private static String library(String message) {
    if (message.contains("ejml")) {
      return "EJML (ejml-core and ejml-ddense)";
    }
    return message.contains("imglib2")
        ? "imglib2"
        : message.contains("scijava") ? "scijava-common" : message;
  }
}
