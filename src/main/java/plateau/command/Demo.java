package plateau.command;

import ij.ImagePlus;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.DoubleType;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;
import plateau.api.CtGeometry;
import plateau.api.Method;
import plateau.api.Plateau;
import plateau.api.Result;
import plateau.api.Settings;
import plateau.array.Images;
import plateau.io.ImageFormat;
import plateau.monitor.Monitor;

/** Reconstructs a generated sample, and draws the truth, FBP and Plateau side by side. */
@Plugin(
    type = Command.class,
    name = "demo",
    label = "Plateau Demo",
    description = "Reconstruct a generated sample; write a PNG of the truth, FBP and Plateau.",
    headless = true,
    visible = false)
public final class Demo extends SampleCommand {
  @Override
  ImagePlus compute(Settings defaults, Monitor progress, Report notes) {
    Img<DoubleType> truth = sample().truth();
    RandomAccessibleInterval<DoubleType> sinogram = sample().scan(truth, defaults).image();
    CtGeometry geometry = CtGeometry.parallel();
    Result fbp = Plateau.reconstruct(sinogram, geometry, defaults.withMethod(Method.FBP), progress);
    Result best = Plateau.reconstruct(sinogram, geometry, defaults, progress);
    notes.figures(best);
    String views = ", " + sample().views() + " views";
    Panels panels = new Panels(Images.grid(truth), 3);
    panels.add(truth, "Truth");
    panels.add(fbp.image(), "Filtered back projection" + views);
    panels.add(best.image(), "Plateau" + views);
    return panels.picture("demo");
  }

  @Override
  ImageFormat format() {
    return ImageFormat.PNG;
  }
}
