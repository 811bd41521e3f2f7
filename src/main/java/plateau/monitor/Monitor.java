package plateau.monitor;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.ObjDoubleConsumer;

/**
 * Takes progress out of a solve and cancellation in. Any thread of the solve may ask whether it is
 * cancelled; progress comes from one thread at a time.
 */
public interface Monitor {
  /** Ignores progress and never cancels. */
  Monitor NONE = (stage, fraction) -> {};

  /** Receives what is being done, and the share of the work that is behind, from 0 to 1. */
  void progress(String stage, double fraction);

  /** Asked often; once it is true, the solve throws {@link CancellationException}. */
  default boolean cancelled() {
    return false;
  }

  /** Throws {@link CancellationException} if {@link #cancelled} is true. */
  default void check() {
    if (cancelled()) {
      throw new CancellationException("Stopped; nothing was written.");
    }
  }

  /** A monitor for a part of the work, whose progress spans {@code from} to {@code to} of ours. */
  default Monitor part(double from, double to) {
    return of((stage, fraction) -> progress(stage, from + (to - from) * fraction), this::cancelled);
  }

  /** A monitor that cancels with this one, but reports no progress. */
  default Monitor silent() {
    return of((stage, fraction) -> {}, this::cancelled);
  }

  /** A monitor made of two callbacks. */
  static Monitor of(ObjDoubleConsumer<String> progress, BooleanSupplier cancelled) {
    return new Monitor() {
      @Override
      public void progress(String stage, double fraction) {
        progress.accept(stage, fraction);
      }

      @Override
      public boolean cancelled() {
        return cancelled.getAsBoolean();
      }
    };
  }
}
