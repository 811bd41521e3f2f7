package plateau.command;

import ij.ImagePlus;
import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import java.awt.Font;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.DoubleType;
import plateau.array.Grid;
import plateau.io.Pixels;

/** Draws images side by side on one grey scale, from 0 to 1, each above its caption. */
final class Panels {
  private static final int ZOOM = 2;
  private static final int GAP = 8;
  private static final int CAPTION = 36;

  private final ByteProcessor canvas;
  private final int width;
  private final int height;
  private int left = GAP;

  Panels(Grid panel, int count) {
    width = ZOOM * panel.size(0);
    height = ZOOM * panel.size(1);
    canvas = new ByteProcessor(GAP + count * (width + GAP), GAP + height + CAPTION);
    canvas.set(255);
  }

  void add(RandomAccessibleInterval<DoubleType> image, String caption) {
    ImageProcessor pixels = Pixels.toImageJ(caption, image).getProcessor();
    pixels.setMinAndMax(0, 1);
    canvas.insert(pixels.convertToByte(true).resize(width, height), left, GAP);
    drawCaption(caption);
    left += width + GAP;
  }

  private void drawCaption(String caption) {
    try {
      canvas.setValue(0);
      canvas.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 20));
      canvas.setAntialiasedText(true);
      canvas.drawString(caption, left, canvas.getHeight() - GAP / 2);
    } catch (RuntimeException | LinkageError | InternalError noFonts) {
      // A server's Java often has no fonts; the pictures are still worth having.
      return;
    }
  }

  ImagePlus picture(String title) {
    return new ImagePlus(title, canvas);
  }
}
