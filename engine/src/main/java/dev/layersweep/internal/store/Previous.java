package dev.layersweep.internal.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A new folder under previous/, for files that must be replaced but may not be lost. It is created when first needed.
 */
final class Previous {
    private static final int MOST_NAMES_SHOWN = 5;

    private final Path folder;
    private final Path path;
    private final List<String> taken = new ArrayList<>();

    Previous(Path folder) {
        this.folder = folder;
        this.path = folder.resolve("previous").resolve(Provenance.uniqueName());
    }

    /** Moves a file or directory of the output folder here, if it exists. */
    void take(String name) {
        Path from = folder.resolve(name);
        if (!Files.exists(from, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        try {
            Files.createDirectories(path.resolve(name).getParent());
            Files.move(from, path.resolve(name));
        } catch (IOException failure) {
            throw new StorageFailure("cannot move " + from + " to " + path, failure);
        }
        taken.add(name);
    }

    Path path() {
        return path;
    }

    boolean isEmpty() {
        return taken.isEmpty();
    }

    /** The names of the first few files that were moved. */
    String names() {
        int shown = Math.min(taken.size(), MOST_NAMES_SHOWN);
        return String.join(", ", taken.subList(0, shown))
                + (shown < taken.size() ? " and " + (taken.size() - shown) + " more" : "");
    }
}
