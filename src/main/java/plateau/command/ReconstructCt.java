package plateau.command;

import ij.ImagePlus;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.api.CtGeometry;
import plateau.api.Plateau;
import plateau.api.Result;
import plateau.io.Pixels;
import plateau.settings.Method;
import plateau.settings.Settings;

/** Reconstructs a slice from a sinogram. */
@Plugin(type = Command.class, name = "ct", label = "Plateau Reconstruct CT", description = "Reconstruct a slice from a parallel-beam sinogram of line integrals.", headless = true, visible = false)
public final class ReconstructCt extends PlateauCommand {
private static final Option INPUT = Option.of(Option.Kind.IMAGE, "input", "Sinogram", "The sinogram.");
private static final Option SIZE = Option.text("size", "Slice size (pixels)", "detector", "N, WxH, or detector: a square as wide as the detector.").everyday();
private static final Option METHOD = Option.choice("method", "Method", Method.BEST, "best is Plateau's own search; paper is PADMM then PPSNA as published; tv, fbp and sirt are for comparison.");
private static final Option ITERATIONS = Option.text("iterations", "SIRT iterations", "200", "The iterations of sirt, which starts from zero and keeps within the bounds.");

private static final Option HOLDOUT = Option.text("holdout", "Test on every n-th view", "none", "Solves a second time without every n-th view, and reports the error on those; or none.");

@Parameter(required = false, persist = false, autoFill = false)
@Nullable Object input, angles, center, layout, origin, size, factor, edges, method, effort, lambda, loss, background, min, max, prior, frame, boundary, iterations, holdout, labels, residual, doubt;

@Override List<Option> ownOptions() {
 return Arrays.asList(INPUT, ScanKeys.ANGLES, ScanKeys.CENTER, ScanKeys.LAYOUT, SIZE, SolverKeys.FACTOR, SolverKeys.EDGES, ScanKeys.ORIGIN, METHOD, SolverKeys.EFFORT, SolverKeys.LAMBDA, SolverKeys.LOSS, SolverKeys.BACKGROUND, SolverKeys.MIN.preset("0"), SolverKeys.MAX, SolverKeys.PRIOR, SolverKeys.FRAME, SolverKeys.BOUNDARY, ITERATIONS, HOLDOUT, SolverKeys.LABELS, SolverKeys.RESIDUAL, SolverKeys.DOUBT);
}

@Override void compute(Run run) {
 Values values = run.values();
 Settings settings = SolverKeys.readForImages(run).withIterations(values.count(ITERATIONS));
 CtGeometry geometry = sized(ScanKeys.read(values), values);
 geometry = values.is(HOLDOUT, HOLDOUT.preset()) ? geometry : geometry.withHoldout(values.count(HOLDOUT)); ImagePlus scan = values.image(INPUT);
 Result slice = Plateau.reconstruct(Pixels.grey("input", scan), geometry, settings, run.monitor());
 run.figures(slice);
 run.used(SIZE, slice.image().dimension(0) + "x" + slice.image().dimension(1));
 ImagePlus image = Pixels.toImageJ(Run.title(scan.getTitle(), settings.method() == Method.BEST ? "plateau" : Option.word(settings.method())), slice.image());
 SolverKeys.extras(run, slice, image, scan);
 run.result(image);
}

private static CtGeometry sized(CtGeometry geometry, Values values) {
 if (values.is(SIZE, SIZE.preset())) { return geometry; }
 String wanted = "N or WxH in pixels, such as 512 or 512x200";
 double[] sides = values.sides(SIZE, 2, wanted);
 if (Arrays.stream(sides).anyMatch(side -> side != (int) side)) { throw values.refusal(SIZE, wanted); }
 return geometry.withSize((int) sides[0], (int) sides[sides.length - 1]);
}
}
