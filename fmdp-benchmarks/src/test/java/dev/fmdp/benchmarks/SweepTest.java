package dev.fmdp.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.model.Version;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Workers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SweepTest {
  @TempDir Path folder;

  /** Squares the numbers from 1 to {@code count}, and logs each run that it starts. */
  private static class Squares implements Experiment {
    static final Setting<Integer> COUNT = Setting.ofInt("count", 7, 1, 100, "how many");
    final Collection<Integer> started = new ConcurrentLinkedQueue<>();

    @Override
    public String id() {
      return "squares";
    }

    @Override
    public String description() {
      return "squares, \"quoted\"\nover two lines";
    }

    @Override
    public List<Setting<?>> settings() {
      return List.of(COUNT);
    }

    @Override
    public List<Run> runs(Settings settings, boolean quick) {
      return IntStream.rangeClosed(1, settings.get(COUNT))
          .mapToObj(n -> Run.of("times").with("n", n))
          .toList();
    }

    @Override
    public List<Measurement> measure(Run run, RunContext context) {
      int n = run.integer("n");
      started.add(n);
      return List.of(Measurement.of("square", n * n, "m2").withHalfWidth(0.5).at("part", "all"));
    }
  }

  private static List<String> column(SweepResult result, String name) {
    return ResultTable.readIfWhole(result.table()).stream().map(row -> row.get(name)).toList();
  }

  @Test
  void guardsFormulasAndReadsThemBack() {
    Path file = folder.resolve("table.csv");
    Map<String, String> row = Map.of("method", "=A1", "value", "-1.0E-5", "note", "'@x");
    ResultTable.write(file, List.of(row));

    assertThat(file).content().contains(",'=A1,", ",-1.0E-5,", ",''@x,");
    assertThat(ResultTable.readIfWhole(file).get(0)).containsAllEntriesOf(row);
  }

  @Test
  void writesARowPerMeasurementWithHowItWasMade() throws IOException {
    SweepResult result =
        Sweep.of(new Squares())
            .withSettings(Settings.defaults().with("count", 3))
            .withQuick(true)
            .run(folder);

    assertThat(Files.readAllLines(result.table()).get(0))
        .isEqualTo(
            "format,experiment,method,n,part,seed,measure,value,halfWidth,unit,status,note,run,runs,sweep,quick,settings,version,machine,description");
    assertThat(column(result, "value")).containsExactly("1", "4", "9");
    assertThat(column(result, "run")).containsExactly("1", "2", "3");
    assertThat(ResultTable.readIfWhole(result.table()).get(0))
        .containsAllEntriesOf(
            Map.of(
                "settings",
                "count=3",
                "quick",
                "true",
                "runs",
                "3",
                "halfWidth",
                "0.5",
                "version",
                Version.current(),
                "description",
                new Squares().description()));
    assertThat(column(result, "machine").get(0)).contains("cores", "Java");
  }

  @Test
  void resumesWithNoRunRepeatedOrLost() {
    Squares squares = new Squares();
    Monitor stopsInTheFourth =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return squares.started.size() >= 4;
          }
        };
    SweepResult cut =
        Sweep.of(squares).withWorkers(Workers.of(1)).withMonitor(stopsInTheFourth).run(folder);
    assertThat(cut.complete()).isFalse();
    assertThat(column(cut, "n")).containsExactly("1", "2", "3");

    squares.started.clear();
    SweepResult rest = Sweep.of(squares).run(folder);
    assertThat(squares.started).containsExactlyInAnyOrder(4, 5, 6, 7);
    assertThat(rest.complete()).isTrue();
    assertThat(rest.table())
        .hasSameTextualContentAs(Sweep.of(new Squares()).run(folder.resolve("again")).table());
  }

  @Test
  void reusesOnlyWholeRunsMadeTheSameWay() throws IOException {
    Sweep sweep = Sweep.of(new Squares());
    sweep.run(folder);
    try (Stream<Path> saved = Files.list(folder.resolve("runs/squares"))) {
      Path file = saved.findFirst().orElseThrow();
      Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 9));
    }
    assertThat(sweep.run(folder).measured()).isEqualTo(1);
    assertThat(sweep.run(folder).measured()).isZero();
    assertThat(sweep.withResume(false).run(folder).measured()).isEqualTo(7);
    assertThat(sweep.withQuick(true).run(folder).resumed()).isZero();
    assertThat(sweep.withSettings(Settings.defaults().with("count", 2)).run(folder).resumed())
        .isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 9})
  void shardsHoldEachRunOnce(int count) {
    Squares squares = new Squares();
    List<Map<String, String>> rows = new ArrayList<>();
    for (int index = 1; index <= count; index++) {
      rows.addAll(
          ResultTable.readIfWhole(
              Sweep.of(squares).withShard(new Shard(index, count)).run(folder).table()));
    }
    assertThat(squares.started).containsExactlyInAnyOrder(1, 2, 3, 4, 5, 6, 7);
    assertThat(rows)
        .containsExactlyInAnyOrderElementsOf(
            ResultTable.readIfWhole(Sweep.of(new Squares()).run(folder.resolve("whole")).table()));
  }

  @Test
  void recordsRefusalsAndRetriesFailures() {
    Squares faulty =
        new Squares() {
          @Override
          public List<Measurement> measure(Run run, RunContext context) {
            return switch (run.integer("n")) {
              case 1 -> throw new TooLargeException("too big");
              case 2 -> throw new IllegalStateException("broken");
              case 3 -> List.of(Measurement.of("square", Double.NaN, ""));
              default -> super.measure(run, context);
            };
          }
        };
    SweepResult result = Sweep.of(faulty).run(folder);
    assertThat(column(result, "status"))
        .containsExactly("refused", "missing", "ok", "ok", "ok", "ok");
    assertThat(column(result, "note")).startsWith("too big");
    assertThat(result.failures()).singleElement().asString().contains("n=2", "broken");

    Squares mended = new Squares();
    assertThat(Sweep.of(mended).run(folder).complete()).isTrue();
    assertThat(mended.started).containsExactly(2);
  }

  @Test
  void givesATimedRunTheMachineToItself() {
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    Squares timed =
        new Squares() {
          @Override
          public boolean timed() {
            return true;
          }

          @Override
          public List<Measurement> measure(Run run, RunContext context) {
            threads.add(Thread.currentThread());
            return List.of(Measurement.of("threads", context.workers().threads(), ""));
          }
        };
    assertThat(column(Sweep.of(timed).withWorkers(Workers.of(4)).run(folder), "value"))
        .containsOnly("4");
    assertThat(threads).containsExactly(Thread.currentThread());
  }

  @ParameterizedTest
  @ValueSource(strings = {"0/4", "5/4", "1/0", "2", "a/b", "-1/2"})
  void refusesABadShard(String text) {
    assertThatThrownBy(() -> Shard.parse(text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("I/N");
  }

  @Test
  void refusesAGridThatATableCannotHold() {
    assertThatThrownBy(() -> Run.of("m").with("Value", 1)).hasMessageContaining("cannot be named");
    Squares twice =
        new Squares() {
          @Override
          public List<Run> runs(Settings settings, boolean quick) {
            return List.of(Run.of("m"), Run.of("m"));
          }
        };
    assertThatThrownBy(() -> Sweep.of(twice).run(folder)).hasMessageContaining("twice");
  }
}
