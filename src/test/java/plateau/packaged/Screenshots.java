package plateau.packaged;

import ij.ImagePlus;
import ij.gui.Plot;
import ij.process.ImageProcessor;
import java.awt.Color;
import java.awt.Rectangle;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import plateau.api.Plateau;
import plateau.api.Tracing;
import plateau.array.Images;
import plateau.command.Job;
import plateau.imagej.Montage;
import plateau.io.Pixels;
import plateau.io.Raster;
import plateau.io.text.MacroOptions;
import plateau.monitor.Monitor;
import plateau.option.Option;
import plateau.settings.Settings;
import plateau.testing.Oracle;
import plateau.testing.Pictures;

/**
 * Makes the manual's pictures again, from the generated samples: xvfb-run -s '-screen 0
 * 1600x1200x24' mvn -Pscreenshots
 */
final class Screenshots {
  private Screenshots() {}

  private static void job(
      Path home, String sample, String command, String previewed, String name, String... after)
      throws IOException {
    List<String> steps =
        new ArrayList<>(
            List.of(
                "macro run('Plateau Samples...', 'sample=" + sample + "');",
                "menu Plateau " + command + "...",
                "tick Preview",
                "until " + previewed,
                "photograph "
                    + Path.of("docs", name + "-dialog.png").toAbsolutePath()
                    + "=.;Plateau preview",
                "press OK",
                "wait"));
    Arrays.stream(after)
        .forEach(
            step ->
                steps.add(
                    step.startsWith("macro")
                        ? step
                        : "photograph "
                            + Path.of("docs", name + "-result.png").toAbsolutePath()
                            + "="
                            + step));
    new Installation(Files.createDirectory(home.resolve(name)))
        .imageJ(DesktopImageJ.class, steps.toArray(String[]::new));
  }

  private static ImagePlus run(String command, ImagePlus input, String options) {
    Job job = Job.named(command);
    MacroOptions.parse(options, name -> name).forEach(job::set);
    job.option(Option.INPUT).ifPresent(option -> job.put(option, input));
    return job.run(Monitor.NONE).images.get("output");
  }

  /** The data above and the result below, for a scan, a stack and a trace. */
  private static void overview() throws IOException {
    ImagePlus scan = run("samples", null, "sample=ct");
    ImagePlus stack = run("samples", null, "sample=nuclei");
    Raster noisy = Pixels.of(stack).only(14);
    double[] grey = Montage.scaleOf(noisy);
    double[] head = {0, 0.6};
    double[] trace =
        Oracle.noisy(
            3,
            IntStream.range(0, 400)
                .mapToDouble(i -> i < 70 ? 3 : i < 130 ? 2 : i < 290 ? 1 : 0)
                .toArray(),
            0.45);
    double[] fit =
        Images.copy(
            Plateau.fitSteps(
                    Pictures.view(trace, 400), Tracing.sharp(), Settings.forTraces(), Monitor.NONE)
                .image());
    Plot plot = new Plot("", "", "", Plot.X_TICKS | Plot.Y_TICKS);
    plot.setFrameSize(340, 200);
    plot.setColor(Color.GRAY);
    plot.add("line", trace);
    plot.setLimits(0, 399, -1.5, 4.5);
    ImageProcessor data = plot.getProcessor().convertToRGB().duplicate();
    plot.setColor(new Color(0xD02818));
    plot.setLineWidth(2);
    plot.add("line", fit);
    plot.updateImage();
    UnaryOperator<ImageProcessor> frame =
        picture -> {
          Rectangle box = plot.getDrawingFrame();
          picture.setRoi(box.x, box.y, box.width + 1, box.height + 1);
          return picture.crop();
        };
    Montage panels =
        new Montage(200)
            .add(Pixels.of(run("ct", scan, "method=fbp")), head, "20 views, by FBP")
            .add(noisy, grey, "A noisy stack")
            .add(frame.apply(data), "A noisy trace")
            .newRow()
            .add(Pixels.of(run("ct", scan, "")), head, "Plateau")
            .add(Pixels.of(run("restore", stack, "")).only(14), grey, "Plateau")
            .add(frame.apply(plot.getProcessor()), "Plateau");
    ImageIO.write(panels.picture("").getBufferedImage(), "png", new File("docs/overview.png"));
  }

  public static void main(String[] arguments) throws IOException {
    Path home = Files.createTempDirectory(Installation.TARGET, "screenshots");
    overview();
    job(
        home,
        "cone",
        "Reconstruct CT",
        "axis at",
        "ct",
        "macro selectImage('cone-plateau'); setSlice(24);",
        "cone-plateau|cone-plateau-phases");
    job(
        home,
        "tilt",
        "Reconstruct CT",
        "axis at",
        "tilt",
        "macro selectImage('particles-plateau-labels'); setSlice(10);",
        "particles-plateau-labels|particles-plateau-regions");
    job(
        home,
        "bleaching",
        "Fit Steps",
        "steps in",
        "steps",
        "macro selectImage('bleaching-steps-plot'); setSlice(5);",
        "bleaching-steps-plot|bleaching-steps-histograms|bleaching-traces");
    job(
        home,
        "nuclei",
        "Restore",
        "regions, lambda",
        "restore",
        "nuclei-plateau|nuclei-plateau-regions");
    System.exit(0);
  }
}
