package plateau.command;

import org.scijava.plugin.Parameter;

/** The choice of a generated sample. */
public abstract class SampleCommand extends PlateauCommand {
  @Parameter(
      label = "Sample",
      description = "ct is the Shepp-Logan head from 20 views; foam is 300 pores from 60 views.",
      choices = {"ct", "foam"},
      required = false,
      persist = false)
  private String sample = Words.of(Sample.CT);

  SampleCommand() {}

  final Sample sample() {
    return Words.choice("sample", sample, Sample.class);
  }
}
