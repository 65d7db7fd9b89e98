package dev.fmdp.benchmarks;

import dev.fmdp.internal.limits.Limits;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;

/** Describes the hardware and runtime for a result table, with no host or user name. */
final class Machine {
  static final String DESCRIPTION =
      String.join(
          ", ",
          processor(),
          Runtime.getRuntime().availableProcessors() + " cores",
          Limits.size((double) Runtime.getRuntime().maxMemory()) + " heap",
          System.getProperty("os.name"),
          "Java " + System.getProperty("java.version"));

  private Machine() {}

  private static String processor() {
    String fallback =
        Objects.requireNonNullElse(
            System.getenv("PROCESSOR_IDENTIFIER"), System.getProperty("os.arch"));
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      return lines
          .filter(line -> line.startsWith("model name"))
          .map(line -> line.substring(line.indexOf(':') + 1).strip())
          .findFirst()
          .orElse(fallback);
    } catch (IOException | UncheckedIOException notLinux) {
      return fallback;
    }
  }
}
