package dev.fmdp.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs scripts with {@code sh} in one folder, as a user would. */
record Shell(Path folder, Map<String, String> environment) {
  /** The project's root. */
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  /** What a script did. */
  record Result(int code, String out, String err) {
    /** Asserts success, and returns standard output. */
    String text() {
      assertThat(code).as("the exit code, after:%n%s%s", out, err).isZero();
      return out;
    }

    JsonNode json() throws IOException {
      return new ObjectMapper().readTree(text());
    }
  }

  /** Returns a shell whose {@code java} is the one that runs the tests. */
  static Shell in(Path folder) {
    String home = System.getProperty("java.home");
    return new Shell(
        folder, Map.of("JAVA_HOME", home, "PATH", home + "/bin:" + System.getenv("PATH")));
  }

  Shell with(String variable, Object value) {
    Map<String, String> more = new HashMap<>(environment);
    more.put(variable, value.toString());
    return new Shell(folder, more);
  }

  /** Runs a script, which stops at the first command that fails. */
  Result run(String script) throws IOException, InterruptedException {
    // Test classes run side by side, so each thread has a folder of its own.
    Path scratch =
        Files.createDirectories(
            Path.of("target/last-script", Thread.currentThread().getName()).toAbsolutePath());
    // A file, unlike an argument, carries any character whatever the locale.
    Path file = Files.writeString(scratch.resolve("script.sh"), script);
    ProcessBuilder builder =
        new ProcessBuilder("sh", "-e", file.toString())
            .directory(folder.toFile())
            .redirectOutput(scratch.resolve("out").toFile())
            .redirectError(scratch.resolve("err").toFile());
    builder.environment().putAll(environment);
    Process process = builder.start();
    process.getOutputStream().close();
    if (!process.waitFor(5, TimeUnit.MINUTES)) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
      throw new AssertionError("still running after five minutes: " + script);
    }
    return new Result(
        process.exitValue(),
        Files.readString(scratch.resolve("out")),
        Files.readString(scratch.resolve("err")));
  }
}
