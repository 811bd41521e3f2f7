package plateau.operator;

import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import plateau.array.Vectors;

/**
 * A preconditioner in the data's space, such as the ramp filter of CT: a filter h that bounds
 * {@code AA'} from above. The closer it follows it, the sooner steps taken through its inverse
 * converge.
 */
public interface Preconditioner {
  /** The filter, working in place, whose gain is the given function of h. */
  Consumer<double[]> filter(DoubleUnaryOperator gain);

  /** The same bound at every frequency, which suits any operator. */
  static Preconditioner flat(double squaredNorm) {
    return gain -> y -> Vectors.add(y, gain.applyAsDouble(squaredNorm) - 1, y, y);
  }

  /** One that is made when its first filter is, for a caller that may never need it. */
  static Preconditioner deferred(Supplier<Preconditioner> making) {
    return new Preconditioner() {
      private @Nullable Preconditioner made;

      @Override
      public synchronized Consumer<double[]> filter(DoubleUnaryOperator gain) {
        made = made == null ? making.get() : made;
        return made.filter(gain);
      }
    };
  }
}
