package plateau.ui;

import ij.IJ;
import java.awt.GraphicsEnvironment;
import java.util.regex.Pattern;

/** Breaks long messages, which ImageJ's dialogs would show on one line wider than the screen. */
final class Wrapping {
  private static final Pattern LINE = Pattern.compile("(\\S.{0,80}|\\S+)(\\s+|$)");

  private Wrapping() {}

  static String forDialog(String message) {
    return GraphicsEnvironment.isHeadless() || IJ.redirectingErrorMessages()
        ? message
        : LINE.matcher(message).replaceAll("$1\n").trim();
  }
}
