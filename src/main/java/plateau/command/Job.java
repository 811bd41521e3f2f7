package plateau.command;

import ij.ImagePlus;
import java.io.File;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandModule;
import org.scijava.module.ModuleException;
import plateau.monitor.Monitor;

/** A command being filled in from text, by the menu, a macro or the command line. */
public final class Job {
  private final CommandModule module;
  private final PlateauCommand command;
  private final List<Option> options;

  /** A job with every option at its default. No SciJava context is needed. */
  public Job(Class<? extends PlateauCommand> type) {
    try {
      module = new CommandModule(new CommandInfo(type));
    } catch (ModuleException e) {
      throw new IllegalStateException("Cannot create " + type, e);
    }
    command = (PlateauCommand) module.getCommand();
    options = Option.allOf(command);
  }

  /** The name on the command line. */
  public String name() {
    return module.getInfo().getName();
  }

  public String title() {
    return module.getInfo().getLabel();
  }

  public String description() {
    return module.getInfo().getDescription();
  }

  public List<Option> options() {
    return options;
  }

  /** The option's present value, or the empty text if it has none. */
  public String text(Option option) {
    return option.text(command);
  }

  /** Sets a key; {@code images} finds the image that a text names. */
  public void set(String key, String text, Function<String, ImagePlus> images) {
    Option option =
        options.stream()
            .filter(o -> o.key().equals(key))
            .findFirst()
            .orElseThrow(() -> unknown(key));
    if (option.kind() == Option.Kind.FILE) {
      module.setInput(key, text.trim().isEmpty() ? null : new File(text));
    } else if (text.trim().isEmpty()) {
      throw new IllegalArgumentException(key + " is empty; give it a value or leave it out.");
    } else {
      module.setInput(key, option.kind() == Option.Kind.IMAGE ? images.apply(text) : text);
    }
  }

  public void setImage(Option option, ImagePlus image) {
    module.setInput(option.key(), image);
  }

  /** The refusal of a key that the command lacks. */
  public IllegalArgumentException unknown(String key) {
    String keys = options.stream().map(Option::key).collect(Collectors.joining(", "));
    return new IllegalArgumentException("Unknown key \"" + key + "\"; use one of " + keys + ".");
  }

  /** Runs on the calling thread, and returns the command with its outputs. */
  public PlateauCommand run(Monitor monitor) {
    module.setInput("monitor", monitor);
    command.run();
    return command;
  }
}
