package plateau.ui;

import ij.ImageListener;
import ij.ImagePlus;
import java.util.List;
import plateau.imagej.Spot;

/** Selects, on a movie, the spot whose page of the plot has been turned to. */
final class SpotHighlighter implements ImageListener {
  private final ImagePlus pages;
  private final ImagePlus movie;
  private final List<Spot> spots;
  private int page = 1;

  private SpotHighlighter(ImagePlus pages, ImagePlus movie, List<Spot> spots) {
    this.pages = pages;
    this.movie = movie;
    this.spots = spots;
  }

  static void follow(ImagePlus pages, ImagePlus movie, List<Spot> spots) {
    if (pages.getWindow() != null) {
      ImagePlus.addImageListener(new SpotHighlighter(pages, movie, spots));
    }
  }

  @Override
  public void imageOpened(ImagePlus image) {}

  @Override
  public void imageUpdated(ImagePlus image) {
    if (image.getID() == pages.getID() && pages.getCurrentSlice() != page) {
      page = pages.getCurrentSlice();
      movie.setRoi(spots.get(page - 1).marker());
    }
  }

  @Override
  public void imageClosed(ImagePlus image) {
    if (image.getID() == pages.getID() || image.getID() == movie.getID()) {
      ImagePlus.removeImageListener(this);
    }
  }
}
