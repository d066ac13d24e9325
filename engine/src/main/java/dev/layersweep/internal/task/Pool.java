package dev.layersweep.internal.task;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** Work spaces for the parallel tasks of one case. It makes only as many as tasks have ever run at once. */
public final class Pool<T> {
    private final Deque<T> free = new ConcurrentLinkedDeque<>();
    private final Supplier<T> maker;

    public Pool(Supplier<T> maker) {
        this.maker = maker;
    }

    /** Lends a work space, with whatever its last user left in it. */
    public <R> R apply(Function<T, R> user) {
        T spare = free.poll();
        T space = spare != null ? spare : maker.get();
        try {
            return user.apply(space);
        } finally {
            free.push(space);
        }
    }

    public void accept(Consumer<T> user) {
        apply(space -> {
            user.accept(space);
            return space;
        });
    }
}
