package plateau.command;

import ij.ImagePlus;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandModuleItem;
import org.scijava.module.ModuleItem;
import org.scijava.util.ClassUtils;
import plateau.monitor.Monitor;

/** One key of a command, as the dialog, the macro parser and the command line all read it. */
public final class Option {
  static final String ADVANCED = "advanced";
  static final String MAY_BE_PATH = "mayBePath";

  /** What an option's text stands for. */
  public enum Kind {
    /** An image, by title or path. */
    IMAGE,
    /** A file to write, if any. */
    FILE,
    /** A file to read, or a value. */
    PATH_OR_TEXT,
    /** A number or a word. */
    TEXT
  }

  private final CommandModuleItem<?> item;

  private Option(CommandModuleItem<?> item) {
    this.item = item;
  }

  /** The command's options: the everyday ones first, the files to write last. */
  static List<Option> allOf(PlateauCommand command) {
    List<Option> options = new ArrayList<>();
    for (ModuleItem<?> item : new CommandInfo(command.getClass()).inputs()) {
      if (item.getType() != Monitor.class) {
        options.add(new Option((CommandModuleItem<?>) item));
      }
    }
    options.sort(
        Comparator.comparing(Option::advanced)
            .thenComparing(
                option -> option.item.getField().getDeclaringClass() == PlateauCommand.class)
            .thenComparing(option -> option.kind() == Kind.FILE));
    return options;
  }

  public String key() {
    return item.getName();
  }

  public String label() {
    return item.getLabel();
  }

  public String help() {
    return item.getDescription();
  }

  public boolean advanced() {
    return item.is(ADVANCED);
  }

  public Kind kind() {
    if (item.getType() == String.class) {
      return item.is(MAY_BE_PATH) ? Kind.PATH_OR_TEXT : Kind.TEXT;
    }
    return item.getType() == File.class ? Kind.FILE : Kind.IMAGE;
  }

  /** Empty if the text is free. */
  public List<String> choices() {
    return Arrays.asList(item.getParameter().choices());
  }

  /** The option's value in the command, or the empty text if it has none. */
  String text(PlateauCommand command) {
    Object value = ClassUtils.getValue(item.getField(), command);
    return value == null
        ? ""
        : value instanceof ImagePlus ? ((ImagePlus) value).getTitle() : value.toString();
  }
}
