package dev.fmdp.learning.fit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fmdp.learning.log.LogFormat;
import dev.fmdp.learning.log.LogReader;
import dev.fmdp.model.Model;
import dev.fmdp.model.ModelFiles;
import dev.fmdp.model.Template;
import dev.fmdp.solvers.Evaluator;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.solvers.Workers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** On the example, whose true model is known. */
class FitRangeTest {
  private static final Path EXAMPLES = Path.of("..", "examples");
  private static final LogFit FIT =
      LogFit.of(
          LogReader.of(Template.read(EXAMPLES.resolve("road-template.yaml")))
              .withFormat(LogFormat.detected().withSizeColumn("length"))
              .read(EXAMPLES.resolve("road-simulated.csv")));
  private static final SolveRequest REQUEST =
      SolveRequest.of(FIT.model()).withStart(FIT.log().currentState());
  private static final Plan PLAN = Plan.make(Solvers.byId("fvi"), REQUEST);

  private static FitRange on(int threads) {
    return FitRange.of(FIT, PLAN, REQUEST.withWorkers(Workers.of(threads)), Duration.ZERO)
        .orElseThrow();
  }

  @Test
  void holdsTheTruthOnAnyNumberOfThreads() {
    Model truth = ModelFiles.read(EXAMPLES.resolve("road-truth.yaml"));
    SolveRequest real = SolveRequest.of(truth).withStart(REQUEST.start());
    Policy rule = Solvers.byId("benefit-cost").solve(real).policy();
    double cost = Evaluator.of(real).evaluate(PLAN.solution().policy()).mean();

    FitRange range = on(1);
    assertThat(cost).isBetween(range.cost().low(), range.cost().high());
    assertThat(range.cost().high()).isLessThan(1.5 * range.cost().low());
    assertThat(Evaluator.of(real).evaluate(rule).mean() - cost)
        .isBetween(range.saving().low(), range.saving().high());
    assertThat(range.cutShort()).isFalse();
    assertThat(on(3))
        .extracting(FitRange::cost, FitRange::saving)
        .containsExactly(range.cost(), range.saving());
  }

  @Test
  void saysThatItWasCutShort() {
    AtomicInteger draws = new AtomicInteger();
    Monitor monitor =
        new Monitor() {
          @Override
          public void progress(String stage, double share) {
            draws.incrementAndGet();
          }

          @Override
          public boolean cancelled() {
            return draws.get() >= 12;
          }
        };
    SolveRequest request = REQUEST.withWorkers(Workers.of(1)).withMonitor(monitor);

    assertThat(FitRange.of(FIT, PLAN, request, Duration.ZERO).orElseThrow())
        .extracting(FitRange::draws, FitRange::cutShort)
        .containsExactly(12, true);
  }

  @Test
  void isMissingOnceTheTimeIsUp() {
    assertThat(FitRange.of(FIT, PLAN, REQUEST.with("timeLimit", 5), Duration.ofSeconds(5)))
        .isEmpty();
  }
}
