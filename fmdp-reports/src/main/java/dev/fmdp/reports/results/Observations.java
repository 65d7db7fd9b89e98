package dev.fmdp.reports.results;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Rows of one result table, and ways to select and average them. */
public record Observations(List<Observation> rows) {
  /** No rows. */
  public static final Observations NONE = new Observations(List.of());

  /** Returns whether no row has a value. */
  public boolean isEmpty() {
    return rows.stream().noneMatch(Observation::measured);
  }

  /** Keeps the rows that pass a test. */
  public Observations where(Predicate<Observation> test) {
    return new Observations(rows.stream().filter(test).toList());
  }

  /** Keeps one method's rows. */
  public Observations method(String method) {
    return where(row -> row.method().equals(method));
  }

  /** Keeps one measure's rows. */
  public Observations measure(String measure) {
    return where(row -> row.measure().equals(measure));
  }

  /** Returns these rows and more. */
  public Observations and(List<Observation> more) {
    return new Observations(Stream.concat(rows.stream(), more.stream()).toList());
  }

  /**
   * Moves a factor into the methods' names, as in {@code auto, halved capacity}, so that a chart
   * has a series for each level.
   */
  public Observations seriesBy(String factor, String suffix) {
    return new Observations(
        rows.stream()
            .map(
                row -> {
                  Map<String, String> others = new LinkedHashMap<>(row.factors());
                  others.remove(factor);
                  return row.as(row.method() + ", " + row.level(factor) + suffix, others);
                })
            .toList());
  }

  /** Keeps, of each set of replicates, the one with the largest value. */
  public Observations largest() {
    Map<List<Object>, Observation> largest = new LinkedHashMap<>();
    rows.stream()
        .filter(Observation::measured)
        .forEach(
            row ->
                largest.merge(
                    List.of(row.method(), row.factors(), row.measure()),
                    row,
                    (one, other) -> one.value() >= other.value() ? one : other));
    return new Observations(List.copyOf(largest.values()));
  }

  /** Returns the measures that have a value, in order of appearance. */
  public List<String> measures() {
    return rows.stream()
        .filter(Observation::measured)
        .map(Observation::measure)
        .distinct()
        .toList();
  }

  /** Returns the factors that apply to any row. */
  public List<String> factors() {
    return rows.stream().flatMap(row -> row.factors().keySet().stream()).distinct().toList();
  }

  /** Returns the levels of a factor, or of {@code method}, in order of appearance. */
  public List<String> levels(String factor) {
    return rows.stream()
        .map(row -> row.level(factor))
        .filter(level -> !level.isEmpty())
        .distinct()
        .toList();
  }

  /** Returns whether every level of a factor is a number. */
  public boolean isNumeric(String factor) {
    return rows.stream()
        .allMatch(row -> row.level(factor).isEmpty() || Double.isFinite(row.number(factor)));
  }

  /** Returns the unit of the first row that has a value. */
  public String unit() {
    return rows.stream()
        .filter(Observation::measured)
        .findFirst()
        .map(Observation::unit)
        .orElse("");
  }

  /**
   * Splits the rows by every factor but {@code axis}, so that no average mixes two conditions. Rows
   * to which a factor does not apply, such as a baseline's, go with each of its levels.
   */
  public Map<Map<String, String>, Observations> conditions(String axis) {
    Map<Map<String, String>, Observations> parts = Map.of(Map.of(), this);
    for (String factor : factors()) {
      if (!factor.equals(axis)) {
        Map<Map<String, String>, Observations> finer = new LinkedHashMap<>();
        parts.forEach((condition, part) -> finer.putAll(part.split(condition, factor)));
        parts = finer;
      }
    }
    return parts;
  }

  private Map<Map<String, String>, Observations> split(
      Map<String, String> condition, String factor) {
    Map<Map<String, String>, Observations> parts = new LinkedHashMap<>();
    for (String level : levels(factor)) {
      Map<String, String> narrower = new LinkedHashMap<>(condition);
      narrower.put(factor, level);
      parts.put(
          narrower, where(row -> row.level(factor).isEmpty() || row.level(factor).equals(level)));
    }
    return parts.isEmpty() ? Map.of(condition, this) : parts;
  }

  /** Averages the rows, which should be replicates. */
  public Estimate estimate() {
    return Estimate.of(rows);
  }

  /** Averages each seed's rows first, since runs that share a seed are not independent. */
  public Estimate estimateBySeed() {
    return Estimate.of(
        rows.stream()
            .filter(Observation::measured)
            .collect(
                Collectors.groupingBy(
                    Observation::seed,
                    LinkedHashMap::new,
                    Collectors.averagingDouble(Observation::value)))
            .values(),
        0);
  }

  /** Averages the rows at each level of a numeric factor that has a value. */
  public NavigableMap<Double, Estimate> curve(String axis) {
    NavigableMap<Double, Estimate> curve = new TreeMap<>();
    rows.stream()
        .filter(row -> Double.isFinite(row.number(axis)))
        .collect(Collectors.groupingBy(row -> row.number(axis)))
        .forEach((level, replicates) -> curve.put(level, Estimate.of(replicates)));
    curve.values().removeIf(estimate -> estimate.count() == 0);
    return curve;
  }

  /**
   * Returns how far each other method's value lies above the baseline's for the same factors and
   * seed, in percent. Pairing by seed removes the luck that both shared.
   */
  public Observations excessOver(String baseline) {
    Function<Observation, List<Object>> pairing =
        row -> List.of(row.factors(), row.seed(), row.measure());
    Map<List<Object>, Double> base = new HashMap<>();
    method(baseline).rows.forEach(row -> base.put(pairing.apply(row), row.value()));
    List<Observation> excess = new ArrayList<>();
    for (Observation row : rows) {
      Double reference = base.get(pairing.apply(row));
      if (reference != null && !row.method().equals(baseline)) {
        excess.add(
            new Observation(
                row.method(),
                row.factors(),
                row.seed(),
                "excess-" + row.measure(),
                100 * (row.value() / reference - 1),
                Double.NaN,
                "%",
                row.status(),
                row.note()));
      }
    }
    return new Observations(excess);
  }
}
