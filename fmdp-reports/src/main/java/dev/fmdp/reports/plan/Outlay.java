package dev.fmdp.reports.plan;

import dev.fmdp.model.EpochCost;
import dev.fmdp.model.Model;
import java.util.List;

/**
 * What the work of epoch 0 costs and spends. Where states are hidden, each job is a run of its own.
 */
record Outlay(List<EpochCost.Run> runs, double visit, double spend, double systemFailure) {
  static Outlay of(EpochCost cost) {
    return new Outlay(cost.runs(), cost.visit(), cost.spend(), cost.systemFailure());
  }

  static Outlay of(Model model, HiddenWork work) {
    List<EpochCost.Run> runs =
        work.jobs().entrySet().stream()
            .map(
                job ->
                    new EpochCost.Run(
                        List.of(job.getKey()),
                        job.getValue().cost(),
                        job.getValue().inspects() ? 0 : model.setupCost()))
            .toList();
    double visit = runs.isEmpty() ? 0 : model.pricing().visitCost();
    return new Outlay(
        runs,
        visit,
        visit
            + runs.stream().mapToDouble(EpochCost.Run::setup).sum()
            + work.jobs().values().stream().mapToDouble(HiddenWork.Job::spend).sum(),
        0);
  }

  double setups() {
    return runs.stream().mapToDouble(EpochCost.Run::setup).sum();
  }

  double maintenance() {
    return runs.stream().mapToDouble(EpochCost.Run::cost).sum() + visit;
  }
}
