package dev.fmdp.cli;

import static dev.fmdp.cli.Run.fmdp;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fmdp.internal.Years;
import dev.fmdp.reports.output.Numbers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlanScreenTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "road:300",
        "road:300:budget=0.2",
        "bridges:400:budget=3",
        "pipes:12",
        "buried:200",
        "small-ring:4"
      })
  void aPlanFitsOneScreenAndStartsWithTheWork(String scenario) {
    Path model = folder.resolve("model.json");
    fmdp("example", scenario, "--out", model).text();
    List<Object> args =
        new ArrayList<>(
            List.of("plan", model, "--set", "timeLimit=0.5", "--csv", folder.resolve("work.csv")));
    if (Files.exists(folder.resolve("model.state"))) {
      args.addAll(List.of("--state", "@" + folder.resolve("model.state")));
    }
    String text = fmdp(args.toArray()).text();
    assertThat(text)
        .startsWith("Maintain now")
        .containsSubsequence("Expected cost", "Proven lower bound", "What was read");
    assertThat(text.lines()).hasSizeLessThanOrEqualTo(45).allMatch(line -> line.length() <= 100);
  }

  @Test
  void onlyProseIsPutIntoYears() {
    assertThat(
            Years.reword(
                "Epoch 3: an epoch costs more than 2 epochs. An epoch's --epoch epochs.csv"
                    + " forecastEpoch"))
        .isEqualTo(
            "Year 3: a year costs more than 2 years. A year's --epoch epochs.csv forecastEpoch");
    assertThat(Years.spares(Stream.of("S1", "Epoch Road"))).isFalse();
  }

  @Test
  void aColumnSharesItsDecimals() {
    DoubleFunction<String> format = Numbers.column(DoubleStream.of(10.2, 34, 0.00311, -1e-9));
    assertThat(DoubleStream.of(10.2, 34, 0.00311, -1e-9).mapToObj(format))
        .containsExactly("10.20", "34.00", "0.00", "0.00");
  }
}
