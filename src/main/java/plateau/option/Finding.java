package plateau.option;

/** What a run has found out that the keys alone do not tell, and that leaves some of them idle. */
public enum Finding {
  ONE_CHANNEL("the image has one channel"),
  ONE_SLICE("there is only one slice"),
  ONE_SINOGRAM("a single sinogram shows no lean"),
  SINOGRAMS("it is for layout=projections"),
  CONE("a cone is always solved as a volume"),
  NO_CONE("it is for beam=cone, with two or more rows"),
  ONE_ROW("a single row of pixels is fitted as a trace"),
  FLAT("with a flat or a white level, the samples are counts"),
  NO_COUNTS("the samples are not counts"),

  NO_PHASES("only table, classes, fractions, join and zero=darkest or brightest use phases"),
  NO_OBJECTS("it acts on labels, table and outlines, and none is asked for"),
  UNUSED_OBJECTS("with objects it acts on labels, table and outlines, and none is asked for"),
  PHASES_OF_OBJECTS("objects have no phases, and neither classes nor fractions is asked for"),
  NO_LABELS("nothing that is asked for uses phases or objects"),
  NO_FRACTIONS("it acts on fractions and envelope, and neither is asked for"),
  TABLE("the input is a table"),
  IMAGE("the input is an image"),
  PROFILE("the trace is a profile along a line"),
  NO_POINTS("no spot is marked by a point"),
  OFFSET_CANCELS("it goes with the background that is subtracted, and only loss=kl needs it then"),
  ONE_TRACE("there is only one trace"),
  NO_STEP_TABLES("it acts on table, totals and histograms, and none is asked for");

  /** It ends the warning that a key was ignored. */
  final String reason;

  Finding(String reason) {
    this.reason = reason;
  }
}
