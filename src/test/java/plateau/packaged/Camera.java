package plateau.packaged;

import ij.gui.GenericDialog;
import ij.gui.ImageWindow;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Insets;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Robot;
import java.awt.Toolkit;
import java.awt.Window;
import java.awt.image.BufferedImage;
import java.io.File;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;

/**
 * Photographs windows one by one, so that it needs no window manager, and lays them out under their
 * titles.
 */
final class Camera {
  private static final int BAR = 22;
  private static final int GAP = 12;

  private Camera() {}

  /**
   * Takes FILE=TITLE|TITLE;TITLE, where | stacks windows and ; starts a column. The title . is the
   * dialog, and * the screen.
   */
  static void photograph(String order, Callable<Window> dialog) throws Exception {
    String[] fileAndTitles = order.split("=", 2);
    BufferedImage sheet = new BufferedImage(2600, 2000, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = sheet.createGraphics();
    pen.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    pen.fillRect(0, 0, sheet.getWidth(), sheet.getHeight());
    Rectangle used = new Rectangle();
    for (String column : fileAndTitles[1].split(";")) {
      Point corner = new Point(used.width == 0 ? 0 : used.width + GAP, 0);
      for (String title : column.split("\\|")) {
        Window window = title.equals(".") ? dialog.call() : title.equals("*") ? null : find(title);
        BufferedImage picture = capture(window);
        pen.setColor(new Color(0x44546A));
        pen.fillRect(corner.x, corner.y, picture.getWidth() + 2, picture.getHeight() + BAR + 1);
        pen.drawImage(picture, corner.x + 1, corner.y + BAR, null);
        pen.setColor(Color.WHITE);
        pen.drawString(window == null ? "" : title(window), corner.x + 8, corner.y + BAR - 7);
        used.add(corner.x + picture.getWidth() + 2, corner.y + picture.getHeight() + BAR + 1);
        corner.y += picture.getHeight() + BAR + GAP;
      }
    }
    ImageIO.write(
        sheet.getSubimage(0, 0, used.width, used.height), "png", new File(fileAndTitles[0]));
  }

  private static String title(Window window) {
    return window instanceof java.awt.Frame frame
        ? frame.getTitle()
        : window instanceof java.awt.Dialog dialog ? dialog.getTitle() : "";
  }

  private static Window find(String title) {
    return Arrays.stream(Window.getWindows())
        .filter(
            window ->
                window.isShowing() && title(window).matches(Pattern.quote(title) + "( \\(.*)?"))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("No window " + title));
  }

  private static BufferedImage capture(Window window) throws Exception {
    Robot robot = new Robot();
    if (window != null) {
      window.setLocation(0, 0);
      window.toFront();
    }
    robot.waitForIdle();
    Thread.sleep(500);
    if (window == null) {
      return robot.createScreenCapture(new Rectangle(Toolkit.getDefaultToolkit().getScreenSize()));
    }
    // ImageJ's windows add margins of their own to the window manager's frame.
    Insets rim = (Insets) window.getInsets().clone();
    if (window instanceof GenericDialog) {
      rim.set(rim.top - 10, rim.left - 10, rim.bottom - 10, rim.right - 10);
    }
    if (window instanceof ImageWindow) {
      rim.set(rim.top - 15, 0, 0, 0);
    }
    Point at = window.getLocationOnScreen();
    return robot.createScreenCapture(
        new Rectangle(
            at.x + rim.left,
            at.y + rim.top,
            window.getWidth() - rim.left - rim.right,
            window.getHeight() - rim.top - rim.bottom));
  }
}
