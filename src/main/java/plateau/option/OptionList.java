package plateau.option;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Options in the order of the dialogs and the report. Immutable: adding makes a longer list. */
public final class OptionList {
  public final List<Option<?>> all;

  private OptionList(Stream<Option<?>> options) {
    all = Collections.unmodifiableList(options.collect(Collectors.toList()));
  }

  public static OptionList of(Option<?>... options) {
    return new OptionList(Arrays.stream(options));
  }

  public OptionList and(Option<?>... more) {
    return and(of(more));
  }

  public OptionList and(OptionList more) {
    return new OptionList(Stream.concat(all.stream(), more.all.stream()));
  }

  public OptionList on(Option.Page page) {
    return new OptionList(all.stream().map(option -> option.on(page)));
  }
}
