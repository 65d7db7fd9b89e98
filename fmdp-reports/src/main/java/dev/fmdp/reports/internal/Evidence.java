package dev.fmdp.reports.internal;

import dev.fmdp.reports.Finding;
import dev.fmdp.reports.Finding.Verdict;
import dev.fmdp.reports.output.Numbers;
import dev.fmdp.reports.results.Estimate;
import dev.fmdp.reports.study.Labels;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Gathers the cases in which one method was tested against a claim, and gives the verdict. */
final class Evidence {
  /** Growth no steeper than this power of K counts as polynomial. */
  static final int HIGHEST_DEGREE = 4;

  private final List<String> remarks = new ArrayList<>();
  private int cases;
  private int passed;
  private int undecided;

  private Evidence() {}

  /** Returns what {@code judge} finds when given the method and somewhere to put its evidence. */
  static Finding of(String method, BiConsumer<String, Evidence> judge) {
    Evidence evidence = new Evidence();
    judge.accept(method, evidence);
    return new Finding(method, evidence.verdict(), String.join("; ", evidence.remarks));
  }

  /** Returns the least-squares slope of log value against log size. */
  static double degree(NavigableMap<Double, Estimate> curve) {
    SimpleRegression line = new SimpleRegression();
    curve.forEach((size, point) -> line.addData(Math.log(size), Math.log(point.mean())));
    return line.getSlope();
  }

  /** Words the least and the greatest of some values, as in {@code 3.3 to 4.1}. */
  static String range(Stream<Double> values) {
    DoubleSummaryStatistics range = values.mapToDouble(value -> value).summaryStatistics();
    return Stream.of(range.getMin(), range.getMax())
        .map(Numbers::brief)
        .distinct()
        .collect(Collectors.joining(" to "));
  }

  /** Counts one case, and returns whether it passed. */
  boolean test(boolean passes) {
    cases++;
    passed += passes ? 1 : 0;
    return passes;
  }

  /** Counts a case whose results neither support the claim nor refute it. */
  void undecided() {
    cases++;
    undecided++;
  }

  void say(String remark) {
    remarks.add(remark);
  }

  /** Records what was measured under one condition. */
  void say(Map<String, String> condition, String remark) {
    say(condition.isEmpty() ? remark : remark + " (" + Labels.condition(condition) + ")");
  }

  private Verdict verdict() {
    if (cases == 0) {
      return Verdict.NOT_MEASURED;
    }
    if (undecided == cases) {
      return Verdict.UNDECIDED;
    }
    return passed == cases ? Verdict.HOLDS : passed == 0 ? Verdict.FAILS : Verdict.PARTLY;
  }
}
