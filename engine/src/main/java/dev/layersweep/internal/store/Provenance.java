package dev.layersweep.internal.store;

import dev.layersweep.internal.simd.Simd;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/** Which engine computed something, where and when. */
public final class Provenance {
    private static final String UNKNOWN = "unknown";
    private static final String STARTED = "Started";
    private static final int MOST_VALUES_SHOWN = 4;

    private Provenance() {}

    /** The facts about this process, by their printed labels. */
    public static Map<String, String> current() {
        Map<String, String> facts = new LinkedHashMap<>();
        String version = Provenance.class.getPackage().getImplementationVersion();
        facts.put("Engine", "layersweep " + (version == null ? "(not packaged)" : version));
        facts.put("Commit", commit());
        facts.put("JVM", System.getProperty("java.vm.name") + " " + System.getProperty("java.runtime.version"));
        facts.put("Processor", firstLine("/proc/cpuinfo", "model name").orElse(System.getProperty("os.arch")));
        facts.put("Vectors", Simd.describe());
        facts.put("Host", firstLine("/proc/sys/kernel/hostname", "").orElse(UNKNOWN));
        facts.put(STARTED, now().withNano(0).toString().replace('T', ' ') + " UTC");
        return facts;
    }

    /** Lists the distinct values of each fact, but only the first start. */
    static Map<String, String> merge(List<Map<String, String>> origins) {
        Map<String, Set<String>> values = new LinkedHashMap<>();
        for (Map<String, String> origin : origins) {
            origin.forEach((label, value) -> values.computeIfAbsent(label, added -> new LinkedHashSet<>())
                    .add(value));
        }
        Map<String, String> merged = new LinkedHashMap<>();
        values.forEach((label, all) -> {
            List<String> shown = List.copyOf(all).subList(0, Math.min(all.size(), MOST_VALUES_SHOWN));
            String more = all.size() > shown.size() ? "; and " + (all.size() - shown.size()) + " more" : "";
            merged.put(label, label.equals(STARTED) ? shown.get(0) : String.join("; ", shown) + more);
        });
        return merged;
    }

    /** A file name that sorts by time, and that no process on any machine will choose again. */
    static String uniqueName() {
        // The one nanosecond makes LocalDateTime write every field, down to the milliseconds.
        String time = now().plusNanos(1).toString().replace("-", "").replace(":", "");
        long random =
                ThreadLocalRandom.current().nextLong() ^ ProcessHandle.current().pid();
        return time.substring(0, time.indexOf('.') + 4) + "-"
                + Long.toHexString(random | Long.MIN_VALUE).substring(6);
    }

    private static LocalDateTime now() {
        long millis = System.currentTimeMillis();
        return LocalDateTime.ofEpochSecond(millis / 1000, (int) (millis % 1000) * 1_000_000, ZoneOffset.UTC);
    }

    /** The commit is unknown if the build ran outside a git checkout. */
    private static String commit() {
        try (InputStream in = Provenance.class.getResourceAsStream("commit.txt")) {
            String commit = in == null ? "" : new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
            return commit.isEmpty() ? UNKNOWN : commit;
        } catch (IOException unreadable) {
            return UNKNOWN;
        }
    }

    /** What follows the colon, if there is one, in the first line of a Linux system file that starts with a key. */
    private static Optional<String> firstLine(String file, String key) {
        try (BufferedReader lines = Files.newBufferedReader(Path.of(file))) {
            String line = lines.readLine();
            while (line != null && !line.startsWith(key)) {
                line = lines.readLine();
            }
            return line == null
                    ? Optional.empty()
                    : Optional.of(line.substring(line.indexOf(':') + 1).strip());
        } catch (IOException notLinux) {
            return Optional.empty();
        }
    }
}
