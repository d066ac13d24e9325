package dev.layersweep.internal.task;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** Work space for the parts of one case: as many pieces come to exist as parts have ever run at once. */
public final class Pool<T> {
    private final Deque<T> free = new ConcurrentLinkedDeque<>();
    private final Supplier<T> maker;

    public Pool(Supplier<T> maker) {
        this.maker = maker;
    }

    /** Lends a piece, with whatever its last user left in it. */
    public <R> R apply(Function<T, R> user) {
        T spare = free.poll();
        T piece = spare != null ? spare : maker.get();
        try {
            return user.apply(piece);
        } finally {
            free.push(piece);
        }
    }

    public void accept(Consumer<T> user) {
        apply(piece -> {
            user.accept(piece);
            return piece;
        });
    }
}
