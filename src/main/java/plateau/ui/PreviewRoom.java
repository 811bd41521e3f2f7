package plateau.ui;

import ij.ImagePlus;
import ij.gui.ImageCanvas;
import ij.gui.ImageWindow;
import ij.process.ImageProcessor;
import java.awt.Point;
import java.awt.Rectangle;
import org.jspecify.annotations.Nullable;

/** Fits a preview onto the screen, clear of its dialog. */
final class PreviewRoom {
  /** What a window adds to its picture, in pixels: the frame, the title and ImageJ's subtitle. */
  private static final int WIDER = 20;

  private static final int HIGHER = 70;

  /** A picture that would have to shrink further covers its dialog in part. */
  private static final double LEAST_ZOOM = 0.5;

  private PreviewRoom() {}

  /** The part of the screen below the dialog or to a side of it where the picture is largest. */
  static Rectangle beside(Rectangle dialog, Rectangle screen, ImagePlus picture) {
    int bottom = dialog.y + dialog.height;
    int right = dialog.x + dialog.width;
    int end = screen.x + screen.width;
    Rectangle[] rooms = {
      new Rectangle(dialog.x, bottom, end - dialog.x, screen.y + screen.height - bottom),
      new Rectangle(right, screen.y, end - right, screen.height),
      new Rectangle(screen.x, screen.y, dialog.x - screen.x, screen.height)
    };
    Rectangle best = screen;
    double zoom = LEAST_ZOOM;
    for (Rectangle room : rooms) {
      if (zoom(picture.getProcessor(), room) > zoom) {
        best = room;
        zoom = zoom(picture.getProcessor(), room);
      }
    }
    return best;
  }

  private static double zoom(ImageProcessor picture, Rectangle room) {
    double across = (double) (room.width - WIDER) / picture.getWidth();
    return Math.min(1, Math.min(across, (double) (room.height - HIGHER) / picture.getHeight()));
  }

  /** Shrunk if need be. It is averaged, where ImageJ's zoom would drop outlines and letters. */
  static ImageProcessor fitted(ImageProcessor picture, Rectangle room) {
    double zoom = zoom(picture, room);
    picture.setInterpolationMethod(ImageProcessor.BILINEAR);
    return zoom == 1
        ? picture
        : picture.resize(
            (int) (zoom * picture.getWidth()), (int) (zoom * picture.getHeight()), true);
  }

  /** Undoes the zoom by which ImageJ makes room for a new window. */
  static void unzoom(@Nullable ImageWindow window, Point corner) {
    if (window != null) {
      ImageCanvas canvas = window.getCanvas();
      canvas.setMagnification(1);
      canvas.setSize(canvas.getImage().getWidth(), canvas.getImage().getHeight());
      window.pack();
      window.setLocation(corner);
    }
  }
}
