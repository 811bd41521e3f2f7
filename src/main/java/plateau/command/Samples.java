package plateau.command;

import ij.ImagePlus;
import java.util.Arrays;
import java.util.List;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.DoubleType;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.api.Result;
import plateau.api.Settings;
import plateau.io.Pixels;
import plateau.monitor.Monitor;

/** Generates a phantom and its sinogram to try the plugin on. */
@Plugin(
    type = Command.class,
    name = "samples",
    label = "Plateau Samples",
    description = "Open a generated phantom and its sinogram.",
    headless = true,
    visible = false)
public final class Samples extends SampleCommand {
  @Parameter(type = ItemIO.OUTPUT)
  private ImagePlus truth;

  @Override
  ImagePlus compute(Settings defaults, Monitor progress, Report notes) {
    Img<DoubleType> phantom = sample().truth();
    Result scan = sample().scan(phantom, defaults);
    notes.figures(scan);
    truth = Pixels.toImageJ(Words.of(sample()) + "-truth", phantom);
    return Pixels.toImageJ(Words.of(sample()) + "-sinogram", scan.image());
  }

  @Override
  public List<ImagePlus> images() {
    return Arrays.asList(truth, super.images().get(0));
  }
}
