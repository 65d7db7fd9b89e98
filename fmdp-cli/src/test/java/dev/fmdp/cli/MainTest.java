package dev.fmdp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fmdp.cli.output.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine.Command;

class MainTest {
  static Stream<String> commands() {
    return Main.COMMANDS.stream().map(type -> type.getAnnotation(Command.class).name());
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandIsListedAndExplained(String command) throws IOException {
    assertThat(Run.fmdp("--help").text()).contains("\n  " + command + " ");
    String help = Run.fmdp(command, "--help").text();
    assertThat(help).contains("Usage: fmdp " + command, "--json", "--plugins");
    assertThat(Files.readString(Run.ROOT.resolve("docs/reference/commands.md")))
        .contains("`" + command);
  }

  @Test
  void printsItsVersion() {
    assertThat(Run.fmdp("--version").text()).matches("fmdp \\d+\\.\\d+\\.\\d+\\S*\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          pln                                    | Did you mean 'plan'?
          solve MODEL --slover exact             | Did you mean '--solver'?
          solve                                  | MODEL
          solve MODEL --solver treshold          | did you mean 'threshold'?
          solve MODEL --solver fvi --set widht=1 | did you mean 'width'?
          solve MODEL --solver fvi --set width=x | must be a whole number
          solve MODEL --set width                | KEY=VALUE
          solve MODEL --seed one                 | --seed
          solve MODEL --threads 0                | 1 or more
          solve MODEL --state 1,2                | --state: the state has 2 entries
          solve MODEL --state 1,2,3,god          | did you mean 'good'?
          solve missing.json                     | missing.json: cannot read: no such file
          example cascade --components 0         | --components
          """)
  void refusesBadUsage(String arguments, String message) {
    Object[] args =
        Pattern.compile(" ")
            .splitAsStream(arguments)
            .map(word -> word.equals("MODEL") ? Run.reference("small-ring-4.json") : word)
            .toArray();

    assertThat(Run.fmdp(args).refusal()).contains(message);
  }

  @Test
  void showsTheCommandsWhenNoneIsNamed() {
    assertThat(Run.fmdp().refusal()).contains("name a command", "plan", "evaluate");
  }

  @Test
  void reportsAFullDiskButNotAClosedPipe() {
    assertThat(printingFails("No space left on device"))
        .isEqualTo(
            new Run(1, "", "fmdp: cannot write to standard output: No space left on device\n"));
    assertThat(printingFails("Broken pipe")).isEqualTo(new Run(1, "", ""));
  }

  private static Run printingFails(String cause) {
    OutputStream broken =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException(cause);
          }

          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            write(0);
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code = Main.run(new Terminal(InputStream.nullInputStream(), broken, err, false), "list");
    return new Run(code, "", err.toString(StandardCharsets.UTF_8));
  }

  @Test
  void listsWhatIsAtHandWithItsSettings() {
    JsonNode list = Run.fmdp("list", "--json").json();

    assertThat(list.get("solvers").findValuesAsText("id")).contains("auto", "exact", "fvi");
    assertThat(list.get("solvers").findValuesAsText("key")).contains("width");
    assertThat(list.get("learners").findValuesAsText("id")).contains("structure", "pac");
    assertThat(list.get("experiments")).isNotEmpty();
    assertThat(list.get("scenarios").findValuesAsText("id"))
        .contains("small-ring", "lingering-ring", "wide-ring", "cascade");
    assertThat(Run.fmdp("list").text()).contains("Solvers", "threshold", "width=");
  }
}
