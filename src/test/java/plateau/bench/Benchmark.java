package plateau.bench;

import java.io.IOException;
import java.util.List;

/**
 * Runs the parts of the benchmark that its arguments name, and prints the tables of
 * docs/figures.md.
 */
final class Benchmark {
  private Benchmark() {}

  public static void main(String[] parts) throws IOException, InterruptedException {
    System.setProperty("java.awt.headless", "true");
    Timing.row(
        "Java %s on %d cores", Runtime.version(), Runtime.getRuntime().availableProcessors());
    boolean racing = false;
    for (String part : parts) {
      if (!racing && List.of("ct", "steps", "partition", "deconvolution").contains(part)) {
        Timing.heading(
            "Work; peer",
            "Peer, s",
            "Warm, s",
            "Cold, s",
            "Times as fast: warm",
            "cold",
            "Quality");
        racing = true;
      }
      if (part.equals("read")) {
        Reading.bands();
      } else {
        run(part);
      }
    }
  }

  private static void run(String part) throws IOException, InterruptedException {
    try (Peer peer =
        List.of("projector", "fan", "ct", "steps", "materials").contains(part)
            ? new Peer("peers.py")
            : null) {
      switch (part) {
        case "projector" -> Races.projector(peer);
        case "ct" -> Races.ct(peer);
        case "steps" -> Races.steps(peer);
        case "partition" -> Races.partition(System.getProperty("pottslab", "none"));
        case "deconvolution" -> Races.deconvolution();
        case "threads" -> Growth.threads();
        case "growth" -> Growth.time();
        case "memory" -> Growth.memory();
        case "stream" -> Streams.volumes();
        case "alarms" -> Faults.alarms();
        case "faults" -> Faults.pictures();
        case "movie" -> Streams.movie();
        default -> runCones(part, peer);
      }
    }
  }

  private static void runCones(String part, Peer peer) throws IOException {
    switch (part) {
      case "fan" -> Cones.fan(peer);
      case "materials" -> Materials.race(peer);
      case "cone" -> Cones.race();
      case "volumes" -> Cones.solves(System.getProperty("volumes"));
      default -> runQuality(part);
    }
  }

  private static void runQuality(String part) {
    switch (part) {
      case "particles" -> Counting.particles();
      case "porosity" -> Counting.porosity();
      case "paper" -> Paper.table();
      case "start" -> PaperStart.run();
      case "counts" -> StepCounts.quality();
      case "traces" -> StepCounts.speed();
      case "automatic" -> Paper.automatic();
      case "slices" -> PaperSlices.run(System.getProperty("slices", "none"));
      default -> throw new IllegalArgumentException("The benchmark has no part " + part);
    }
  }
}
