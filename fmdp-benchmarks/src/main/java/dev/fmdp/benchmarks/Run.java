package dev.fmdp.benchmarks;

import dev.fmdp.internal.text.Names;
import dev.fmdp.solvers.SolveRequest;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One point of an experiment's grid: a method, the values of some factors, and a seed. Immutable.
 */
public final class Run {
  private final String method;
  private final Factors factors;
  private final long seed;

  private Run(String method, Factors factors, long seed) {
    this.method = method;
    this.factors = factors;
    this.seed = seed;
  }

  /** Returns a run of a method, such as a solver's id, with no factors and the default seed. */
  public static Run of(String method) {
    return new Run(method, Factors.NONE, SolveRequest.DEFAULT_SEED);
  }

  /** Sets a factor, which becomes a column of the table, to a number or to text. */
  public Run with(String factor, Object value) {
    return new Run(method, factors.with(factor, value), seed);
  }

  /** Sets the seed. Runs that differ only in their seeds are replicates. */
  public Run withSeed(long seed) {
    return new Run(method, factors, seed);
  }

  /** Returns {@code count} replicates of this run, with seeds from 1 up. */
  public List<Run> replicates(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(this::withSeed).toList();
  }

  /** Returns the method. */
  public String method() {
    return method;
  }

  /** Returns the seed of every random choice. */
  public long seed() {
    return seed;
  }

  /** Returns the factors as text, in the order they were set. */
  public Map<String, String> factors() {
    return factors.values();
  }

  /** Returns a factor's value as text. */
  public String text(String factor) {
    String value = factors().get(factor);
    if (value == null) {
      throw Names.unknown("factor", factor, factors().keySet());
    }
    return value;
  }

  /** Returns a factor that is a whole number. */
  public int integer(String factor) {
    return Integer.parseInt(text(factor));
  }

  /** Returns a factor that is a number. */
  public double number(String factor) {
    return Double.parseDouble(text(factor));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Run run
        && method.equals(run.method)
        && factors.equals(run.factors)
        && seed == run.seed;
  }

  @Override
  public int hashCode() {
    return Objects.hash(method, factors, seed);
  }

  @Override
  public String toString() {
    return method + " " + factors() + " seed " + seed;
  }
}
