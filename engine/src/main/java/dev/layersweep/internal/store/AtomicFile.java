package dev.layersweep.internal.store;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Replaces a file so that a reader sees the old one or the new one, never a part. */
public final class AtomicFile {
    private AtomicFile() {}

    /** Produces a file's bytes. */
    @FunctionalInterface
    public interface Content {
        void writeTo(FileOutputStream out) throws IOException;
    }

    /** Also waits for the disk, and removes the drafts that a killed process has left. Callers hold the folder's lock. */
    static void writeDurably(Path file, Content content) {
        String prefix = "." + file.getFileName() + ".";
        OutputFolder.list(file.resolveSibling("."), ".tmp").stream()
                .filter(sibling -> sibling.getFileName().toString().startsWith(prefix))
                .forEach(AtomicFile::remove);
        write(file, out -> {
            content.writeTo(out);
            out.getFD().sync();
        });
    }

    /** Creates the file's directory if there is none. */
    public static void write(Path file, Content content) {
        Path draft = file.resolveSibling("." + file.getFileName() + "." + Provenance.uniqueName() + ".tmp");
        try {
            createParent(file);
            try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
                content.writeTo(out);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException failure) {
            draft.toFile().delete();
            throw new StorageFailure("cannot write " + file, failure);
        }
    }

    /** The directory may exist as a symbolic link, which {@link Files#createDirectories} would refuse. */
    static void createParent(Path file) throws IOException {
        if (!Files.isDirectory(file.resolveSibling("."))) {
            Files.createDirectories(file.getParent());
        }
    }

    /** Removes a file if it exists. */
    public static void remove(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException failure) {
            throw new StorageFailure("cannot remove the old " + file, failure);
        }
    }
}
