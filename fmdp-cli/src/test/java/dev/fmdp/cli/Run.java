package dev.fmdp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.fmdp.cli.output.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;

/** One run of the command line in this process, and what came of it. */
public record Run(int code, String out, String err) {
  /** The project's root. */
  public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  /** Runs {@code fmdp} with these arguments, which may be paths or numbers. */
  public static Run fmdp(Object... args) {
    return withInput("", args);
  }

  public static Run withInput(String input, Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    InputStream in = new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8));
    int code =
        Main.run(
            new Terminal(in, out, err, false),
            Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
    return new Run(
        code, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  /** Returns a reference file, such as {@code small-ring-4.json}. */
  public static Path reference(String name) {
    return ROOT.resolve("test-data/reference").resolve(name);
  }

  /** Asserts success, and returns standard output. */
  public String text() {
    assertThat(code).as("the exit code, after: %s", err).isZero();
    return out;
  }

  /** Asserts success, and returns standard output as JSON. */
  public JsonNode json() {
    try {
      return new ObjectMapper().readTree(text());
    } catch (IOException e) {
      throw new AssertionError("not JSON: " + out, e);
    }
  }

  /** Asserts exit code 2 with no results and no stack trace, and returns the message. */
  public String refusal() {
    assertThat(code).as("the exit code, after: %s", err).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(err).contains("fmdp: ").doesNotContain("\tat ");
    return err;
  }
}
