package dev.fmdp.hidden.internal.problems;

import dev.fmdp.hidden.Beliefs;
import dev.fmdp.hidden.HiddenModel;
import dev.fmdp.model.Action;
import dev.fmdp.model.Component;
import dev.fmdp.model.Model;
import dev.fmdp.model.ModelFiles;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.problems.Instance;
import dev.fmdp.solvers.problems.Problem;
import dev.fmdp.solvers.problems.internal.Draws;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Simulated buried pipes of all ages, of which only a collapse shows itself, under a budget. */
public final class Buried implements Problem {
  private static final String PIPE =
      """
      format: 3
      states: [failed, poor, fair, good]
      layout: independent
      discount: 0.96
      types:
        pipe:
          options:
            - {state: failed, cost: 150}
            - {state: poor, cost: 1}
            - {state: failed, action: replace, cost: 400, spend: 100, to: {good: 1}}
            - {state: poor, action: reline, cost: 35, to: {good: 1}}
            - {state: fair, action: reline, cost: 35, to: {good: 1}}
            - {state: good, action: reline, cost: 35, to: {good: 1}}
          inspections:
            - name: camera
              cost: 1.5
              shows:
                poor: {poor: 0.85, fair: 0.15}
                fair: {poor: 0.1, fair: 0.75, good: 0.15}
                good: {fair: 0.1, good: 0.9}
          evident: [failed]
          degradation:
            - {when: [failed], to: {failed: 1}}
            - {when: [poor], to: {poor: 0.93, failed: 0.07}}
            - {when: [fair], to: {fair: 0.94, poor: 0.06}}
            - {when: [good], to: {good: 0.955, fair: 0.045}}
      components: [{type: pipe}]
      """;

  private static final int OLDEST = 60;

  /** The standard deviation of the logarithm of a pipe's size. */
  private static final double SPREAD = 0.4;

  private static final Setting<Double> MONEY =
      Setting.ofDouble("money", 2.6, 0, 1e6, "the budget for each unit of size");

  @Override
  public String id() {
    return "buried";
  }

  @Override
  public String description() {
    return "simulated pipes with hidden states and a camera, aged 0 to 60, under a budget";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(MONEY);
  }

  @Override
  public int defaultSize() {
    return 5000;
  }

  @Override
  public Instance instance(int components, Settings settings) {
    HiddenModel one = HiddenModel.of(ModelFiles.parse(PIPE, id()));
    Model plain = one.model();
    List<Beliefs> byAge =
        Stream.iterate(
                one.start(),
                last -> one.update(last, Action.none(1), new int[] {plain.stateCount()}))
            .limit(OLDEST + 1)
            .toList();
    Model.Builder model = Model.builder(plain.states()).terms(plain.terms());
    Draws draws = new Draws(1);
    double size = 0;
    for (int k = 1; k <= components; k++) {
      double[] belief = byAge.get(draws.between(0, OLDEST + 1)).get(0);
      double scale = Math.rint(100 * StrictMath.exp(SPREAD * draws.normal())) / 100;
      model
          .component(new Component(Integer.toString(k), plain.type(0), scale, false))
          .belief(
              Integer.toString(k),
              Arrays.stream(belief).map(chance -> Math.rint(1000 * chance) / 1000).toArray());
      size += scale;
    }
    return Instance.of(model.budget(Math.rint(settings.get(MONEY) * size)).build());
  }
}
