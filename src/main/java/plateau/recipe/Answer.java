package plateau.recipe;

import java.util.ArrayList;
import java.util.List;
import plateau.monitor.Status;
import plateau.region.Partition;

/** The result of one solve, in the data's units. */
public final class Answer {
private final double[] image;
private final Partition regions;
private final Figures figures;
private final Status status;
private final List<String> warnings = new ArrayList<>();

public Answer(double[] image, Partition regions, Figures figures, Status status) {
 this.image = image; this.regions = regions; this.figures = figures; this.status = status;
 if (status == Status.LIMIT || status == Status.STALLED) {
  warn("The solver " + (status == Status.LIMIT ? "stopped at its iteration limit" : "stalled") + " before it converged; the result may be improvable.");
 }
}

/** The same regions and figures with other pixels, such as soft edges. */
public Answer withImage(double[] other) {
 Answer copy = new Answer(other, regions, figures, status);
 copy.warnings.clear();
 copy.warnings.addAll(warnings);
 return copy;
}

public void warn(String sentence) { warnings.add(sentence); }

/** All channels, end to end. */
public double[] image() { return image; }

public Partition regions() { return regions; }

public Figures figures() { return figures; }

public Status status() { return status; }

public List<String> warnings() { return warnings; }
}
