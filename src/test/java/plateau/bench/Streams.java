package plateau.bench;

import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.gui.Roi;
import ij.io.FileSaver;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import plateau.api.CtGeometry;
import plateau.api.Plateau;
import plateau.array.Images;
import plateau.array.Vectors;
import plateau.command.Job;
import plateau.imagej.Outlines;
import plateau.io.Pixels;
import plateau.io.Raster;
import plateau.io.RunFolder;
import plateau.io.text.MacroOptions;
import plateau.monitor.Monitor;
import plateau.option.Option;
import plateau.sample.Bleaching;
import plateau.sample.Phantoms;
import plateau.settings.Settings;
import plateau.testing.Oracle;
import plateau.testing.Pictures;

/** What it costs to write a volume as it is solved, and to read a movie. */
final class Streams {
  private static final int SLICES = 600;

  private Streams() {}

  private static Job job(String command, ImagePlus input, String options) {
    Job job = Job.named(command);
    MacroOptions.parse(options, name -> name).forEach(job::set);
    job.put(job.option(Option.INPUT).orElseThrow(), input);
    return job;
  }

  /** Whole processes, from a file of projections to the finished output. */
  static void volumes() {
    double[] sinogram =
        Images.copy(
            Plateau.project(
                    Pictures.view(Phantoms.sheppLogan(256), 256, 256),
                    CtGeometry.parallel().withViews(60).withBins(256),
                    Settings.defaults())
                .image());
    Raster scan =
        Raster.blank("scan", 256, SLICES, 1, 60)
            .from(
                Raster.byPlanes(
                    256,
                    view ->
                        Oracle.noisy(
                            view,
                            Vectors.join(SLICES, row -> Vectors.channel(sinogram, view, 256)),
                            0.3)));
    new FileSaver(Pixels.toImageJ(scan, false))
        .saveAsTiff(Timing.FOLDER.resolve("bench-volume.tif").toString());
    Path folder = Timing.FOLDER.resolve("bench-slices");
    Timing.heading(
        "256 x 256 from 60 views",
        "In memory, s",
        "One TIFF, 96 MB heap",
        "Folder, 96 MB heap",
        "Overhead a slice, ms");
    for (String work :
        List.of(
            "--method fbp",
            "--method sirt --iterations 20",
            "--method best --slices 1-24 --lambda 0.3")) {
      String line = "ct --input bench-volume.tif --layout projections " + work + " --output ";
      double[] seconds =
          Timing.medians(
              3,
              () -> Timing.process("-Xmx4g", line + "bench-output.tif"),
              () -> Timing.process("-Xmx96m", line + "bench-output.tif"),
              () -> {
                double time = Timing.process("-Xmx96m", line + "bench-slices/");
                new RunFolder(folder).delete();
                return time;
              });
      int slices = work.contains("slices") ? 24 : SLICES;
      Timing.row(
          "| %d slices, `%s` | %.1f | %.2f times | %.2f times | %.1f; %.1f |",
          slices,
          work.split(" ")[1],
          seconds[0],
          seconds[1] / seconds[0],
          seconds[2] / seconds[0],
          1e3 * (seconds[1] - seconds[0]) / slices,
          1e3 * (seconds[2] - seconds[0]) / slices);
    }
  }

  /** The peer only measures the spots, frame by frame, as the ROI Manager's Multi Measure does. */
  static void movie() {
    Bleaching truth = new Bleaching(200, 2000);
    ImagePlus movie =
        Pixels.counts(
            Raster.blank("movie", truth.side, truth.side, 1, 2000)
                .from(Raster.byPlanes(truth.side, truth::frame)));
    Outlines.mark(movie, truth.xs, truth.ys);
    List<Roi> spots =
        IntStream.range(0, 200)
            .<Roi>mapToObj(k -> new OvalRoi(truth.xs[k] - 2, truth.ys[k] - 2, 5, 5))
            .toList();
    DoubleSupplier ours =
        () -> Timing.seconds(() -> job("steps", movie, "direction=down").run(Monitor.NONE));
    double first = ours.getAsDouble();
    double[] seconds =
        Timing.medians(
            3,
            () ->
                Timing.seconds(
                    () ->
                        IntStream.rangeClosed(1, 2000)
                            .forEach(
                                frame -> {
                                  movie.setSliceWithoutUpdate(frame);
                                  spots.forEach(
                                      spot -> {
                                        movie.setRoi(spot, false);
                                        movie.getStatistics(ij.measure.Measurements.MEAN);
                                      });
                                })),
            ours);
    Timing.heading(
        "200 spots on 2,000 frames of " + truth.side + " x " + truth.side,
        "ImageJ's means, s",
        "Plateau, s",
        "First run, s",
        "Times as fast");
    Timing.row(
        "| Traces, rings, fits and tables | %.2f | %.2f | %.2f | %.1f |",
        seconds[0], seconds[1], first, seconds[0] / seconds[1]);
  }
}
