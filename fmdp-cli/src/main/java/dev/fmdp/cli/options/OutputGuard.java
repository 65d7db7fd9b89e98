package dev.fmdp.cli.options;

import dev.fmdp.model.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * Refuses, before any work is done, an output file that would replace an input or another output,
 * or that has nowhere to go. Every path among the arguments that is not an output is an input.
 */
public final class OutputGuard {
  private static final Set<String> OUTPUTS =
      Set.of("--out", "--html", "--csv", "--programme", "--trace");
  private static final String FOLDER_LABEL = "DIR";

  private OutputGuard() {}

  public static void check(ParseResult command) {
    Map<Path, String> taken = new LinkedHashMap<>();
    List<OptionSpec> outputs = new ArrayList<>();
    for (ArgSpec argument : new LinkedHashSet<>(command.matchedArgs())) {
      if (argument instanceof OptionSpec option && OUTPUTS.contains(option.longestName())) {
        outputs.add(option);
      } else {
        paths(argument.getValue()).forEach(input -> taken.put(input, "the input " + input));
      }
    }
    for (OptionSpec option : outputs) {
      if (option.getValue() instanceof Path file && !option.paramLabel().equals(FOLDER_LABEL)) {
        String output = option.longestName() + " " + file;
        taken.forEach(
            (other, role) -> {
              if (sameFile(file, other)) {
                throw new InvalidInputException(
                    output + " would overwrite " + role + "; name another file");
              }
            });
        requirePlace(file, output);
        taken.put(file, "the output of " + option.longestName());
      }
    }
  }

  private static Stream<Path> paths(@Nullable Object value) {
    if (value instanceof Collection<?> values) {
      return values.stream().flatMap(OutputGuard::paths);
    }
    if (value instanceof String text) {
      return StateOption.fileNamedBy(text).stream();
    }
    return value instanceof Path path ? Stream.of(path) : Stream.empty();
  }

  private static void requirePlace(Path file, String output) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new InvalidInputException(output + ": is a folder or a device; name a file");
    }
    Path folder = file.toAbsolutePath().getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      throw new InvalidInputException(output + ": the folder " + folder + " does not exist");
    }
  }

  private static boolean sameFile(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException notYetThere) {
      return one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    }
  }
}
