package plateau.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.awt.Rectangle;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PreviewRoomTest {
  @ParameterizedTest
  @CsvSource({"940,790,20,true", "940,790,820,true", "792,424,20,false", "1200,150,20,false"})
  void aPreviewFitsASmallScreenClearOfItsDialog(int width, int height, int left, boolean shrunk) {
    Rectangle screen = new Rectangle(1366, 768);
    Rectangle dialog = new Rectangle(left, 20, 530, 500);
    ImagePlus picture = new ImagePlus("", new ColorProcessor(width, height));
    Rectangle room = PreviewRoom.beside(dialog, screen, picture);
    ImageProcessor fitted = PreviewRoom.fitted(picture.getProcessor(), room);
    Rectangle window =
        new Rectangle(room.x, room.y, fitted.getWidth() + 16, fitted.getHeight() + 64);
    assertTrue(screen.contains(window), window::toString);
    assertFalse(window.intersects(dialog), window::toString);
    assertEquals(shrunk, fitted.getWidth() < width);
    assertTrue(fitted.getWidth() > 0.8 * width);
  }
}
