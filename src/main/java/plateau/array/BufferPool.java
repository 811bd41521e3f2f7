package plateau.array;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Lends out working memory, so that an immutable object need not allocate it on every call. */
public final class BufferPool<T> {
  private final Queue<T> free = new ConcurrentLinkedQueue<>();
  private final Supplier<T> factory;

  public BufferPool(Supplier<T> factory) {
    this.factory = factory;
  }

  /** Runs the work on an item that no other thread holds; its content is left from earlier use. */
  public void borrow(Consumer<T> work) {
    T polled = free.poll();
    T item = polled == null ? factory.get() : polled;
    work.accept(item);
    free.add(item);
  }
}
