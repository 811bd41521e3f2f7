package plateau.command;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.scijava.command.CommandInfo;
import org.scijava.util.ClassUtils;
import plateau.array.Checks;
import plateau.monitor.Monitor;

/**
 * A command being filled in from text, by the menu, a macro or the command line. No SciJava context
 * is needed.
 */
public final class Job {
  private final PlateauCommand command;
  private final CommandInfo info;
  private final Values values;

  private Job(PlateauCommand command) {
    this.command = command;
    info = new CommandInfo(command.getClass());
    values = new Values(command, info);
  }

  /** A job for each command, with every option at its default. */
  public static List<Job> all() {
    return Stream.of(
            new ReconstructCt(),
            new Restore(),
            new FitSteps(),
            new Project(),
            new FindCenter(),
            new Samples(),
            new Demo())
        .map(Job::new)
        .collect(Collectors.toList());
  }

  public static Job named(String name) {
    return all().stream()
        .filter(job -> job.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "Plateau has no command " + name + "; install it again."));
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

  public List<Option> options() {
    return command.options();
  }

  CommandInfo info() {
    return info;
  }

  /** The option's present value, or the empty text if it has none. */
  public String text(Option option) {
    return values.text(option);
  }

  /** Whether an image or a table has been put in place of the option's text. */
  public boolean holdsObject(Option option) {
    return !(values.given(option) instanceof String);
  }

  public void set(String key, String text) {
    Option option =
        options().stream()
            .filter(o -> o.key().equals(key))
            .findFirst()
            .orElseThrow(() -> unknown(key));
    boolean empty = text.trim().isEmpty();
    Checks.require(
        !empty || (option.preset().isEmpty() && !key.equals("input")),
        key + " is empty; give it a value or leave it out.");
    put(option, empty ? "" : text);
  }

  /** Gives an option an open image or table. */
  public void put(Option option, Object value) {
    ClassUtils.setValue(info.getInput(option.key()).getField(), command, value);
  }

  /** The refusal of a key that the command lacks. */
  public IllegalArgumentException unknown(String key) {
    String keys = options().stream().map(Option::key).collect(Collectors.joining(", "));
    return new IllegalArgumentException("Unknown key \"" + key + "\"; use one of " + keys + ".");
  }

  /** Runs on the calling thread. */
  public Outcome run(Monitor monitor) {
    return command.execute(monitor);
  }
}
