package plateau.command;

import ij.ImagePlus;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.scijava.command.CommandInfo;
import plateau.array.Checks;
import plateau.monitor.Monitor;
import plateau.option.Option;
import plateau.option.OptionValues;
import plateau.run.CommonKeys;
import plateau.run.Outcome;
import plateau.run.Pipeline;
import plateau.run.Preview;
import plateau.run.Run;
import plateau.run.SolvingPipeline;

/** A command filled in from text by menu, macro or command line. It needs no SciJava context. */
public final class Job {

  private final PlateauCommand command;
  final CommandInfo info;
  private final Pipeline pipeline;
  private final OptionValues values;

  Job(PlateauCommand command) {
    this.command = command;
    info = new CommandInfo(command.getClass());
    pipeline = command.pipeline();
    values = new OptionValues(info.getName(), info.getLabel(), pipeline.options().all);
  }

  /** A job for each command, with every option at its default. */
  public static List<Job> all() {
    Stream<PlateauCommand> solving = Stream.of(new ReconstructCt(), new Restore(), new FitSteps());
    Stream<PlateauCommand> others =
        Stream.of(new Project(), new FindCenter(), new DescribeScan(), new Samples(), new Demo());
    return Stream.concat(solving, others).map(Job::new).collect(Collectors.toList());
  }

  public static Job named(String name) {
    Optional<Job> job = all().stream().filter(other -> other.name().equals(name)).findFirst();
    return job.orElseThrow(
        () -> Checks.refusal("Plateau has no command %s; install it again.", name));
  }

  /** A job with the same values, which another thread may run while this one changes. */
  public Job copy() {
    Job copy = new Job(command);
    options().stream()
        .filter(values::isStated)
        .forEach(option -> copy.put(option, values.given(option)));
    return copy;
  }

  /** The name on the command line. */
  public String name() {
    return info.getName();
  }

  public String title() {
    return info.getLabel();
  }

  public String description() {
    return info.getDescription();
  }

  public List<Option<?>> options() {
    return values.options;
  }

  public Optional<Option<?>> option(String key) {
    return options().stream().filter(option -> option.key.equals(key)).findFirst();
  }

  /** The option's present value, or the empty text if it has none. */
  public String text(Option<?> option) {
    return values.text(option);
  }

  /** Whether an image or a table has been put in place of the option's text. */
  public boolean holdsObject(Option<?> option) {
    return !(values.given(option) instanceof String);
  }

  /** Whether the option's text is the path of a file to write, or of an existing one to read. */
  public boolean namesFile(Option<?> option) {
    return option.kind == Option.Kind.FILE || values.path(option).isPresent();
  }

  /** The input, if it is an open image. */
  public Optional<ImagePlus> window() {
    return values.window();
  }

  /** Whether the option means anything for this input, and so is worth a field. */
  public boolean suits(Option<?> option) {
    return option.kind != Option.Kind.ON_ERROR && option.suits(values);
  }

  public void set(String key, String text) {
    Option<?> option = option(key).orElseThrow(() -> unknown(key));
    boolean empty = text.trim().isEmpty();
    Checks.require(
        !empty || (option.preset().isEmpty() && !option.isInput()),
        key + " is empty; give it a value or leave it out.");
    put(option, empty ? "" : text);
  }

  /** Gives an option an open image or table. */
  public void put(Option<?> option, Object value) {
    values.put(option, value);
  }

  /** Takes the text of a dialog's field, in which the default stands for a key that is left out. */
  public void fill(Option<?> option, String text) {
    if (text.isEmpty() || text.equals(option.preset())) {
      values.leaveOut(option);
    } else {
      put(option, text);
    }
  }

  public boolean isStated(Option<?> option) {
    return values.isStated(option);
  }

  /** The refusal of a key that the command lacks. */
  public IllegalArgumentException unknown(String key) {
    String keys = options().stream().map(each -> each.key).collect(Collectors.joining(", "));
    return new IllegalArgumentException("Unknown key \"" + key + "\"; use one of " + keys + ".");
  }

  /** Runs on this thread and writes the files asked for. The outcome holds no image or table. */
  public Outcome write(Monitor monitor) {
    return execute(false, monitor);
  }

  /** The same, with the main result and those that {@code show} names in the outcome. */
  public Outcome run(Monitor monitor) {
    return execute(true, monitor);
  }

  /** Whether a refusal is to be logged, so that a macro goes on. */
  public boolean logsErrors() {
    return values.get(CommonKeys.ERRORS).contains("log");
  }

  private Outcome execute(boolean shows, Monitor monitor) {
    return Run.within(values, shows, monitor, run -> run.complete(pipeline));
  }

  /** See {@link Pipeline#ofFile}. It reads the input's headers. */
  public Optional<Map<String, String>> ofFile() {
    return pipeline.ofFile(values);
  }

  public boolean hasFigures() {
    return pipeline.hasFigures();
  }

  public boolean hasPreview() {
    return pipeline instanceof SolvingPipeline;
  }

  /** A quick look at part of the input; writes nothing. The memo keeps what the next can reuse. */
  public Preview preview(Map<String, Properties> memo, Monitor monitor) {
    Job trial = copy();
    options().stream()
        .filter(option -> option.has(Option.Trait.ONE_RUN))
        .forEach(option -> trial.put(option, option.preset()));
    return Run.within(
        trial.values, false, monitor, run -> ((SolvingPipeline) pipeline).preview(run, memo));
  }
}
