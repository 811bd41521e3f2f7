package plateau.ct;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;

/** Consecutive slices or detector rows, up to but excluding the end. */
final class Span {
  final int first;
  final int end;

  Span(int first, int end) {
    this.first = first;
    this.end = end;
  }

  /** The shortest that holds them all. */
  static Span around(int[] all) {
    IntSummaryStatistics range = Arrays.stream(all).summaryStatistics();
    return new Span(range.getMin(), range.getMax() + 1);
  }

  int size() {
    return end - first;
  }

  int[] all() {
    return IntStream.range(first, end).toArray();
  }

  /** The shortest that holds both. */
  Span with(Span other) {
    return new Span(Math.min(first, other.first), Math.max(end, other.end));
  }

  Span within(Span other) {
    return new Span(Math.max(first, other.first), Math.min(end, other.end));
  }

  Span grown(int margin) {
    return new Span(first - margin, end + margin);
  }

  /** All that it touches while it is scaled about a place by any factor between these two. */
  Span scaled(double about, double least, double most) {
    double top = first - 0.5 - about;
    double bottom = end - 0.5 - about;
    return new Span(
        (int) Math.floor(about + 0.5 + Math.min(least * top, most * top)),
        (int) Math.ceil(about + 0.5 + Math.max(least * bottom, most * bottom)));
  }
}
