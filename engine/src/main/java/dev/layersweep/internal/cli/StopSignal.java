package dev.layersweep.internal.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C, SIGTERM and SIGHUP into a request to stop, and keeps the JVM alive until this is closed. */
final class StopSignal implements AutoCloseable {
    /** The wait is limited in case the file system hangs. The journals do not depend on it. */
    private static final int PATIENCE_SECONDS = 25;

    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread hook;
    private volatile boolean received;

    StopSignal(Runnable stop) {
        hook = new Thread(() -> {
            received = true;
            stop.run();
            try {
                closed.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
            }
        });
        try {
            Runtime.getRuntime().addShutdownHook(hook);
        } catch (IllegalStateException alreadyShuttingDown) {
            stop.run();
        }
    }

    boolean received() {
        return received;
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            closed.countDown();
        }
    }
}
