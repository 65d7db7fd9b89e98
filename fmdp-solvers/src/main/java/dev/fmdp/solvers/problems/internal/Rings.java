package dev.fmdp.solvers.problems.internal;

import dev.fmdp.model.Scenario;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.problems.Instance;
import dev.fmdp.solvers.problems.Problem;
import dev.fmdp.solvers.problems.SuiteEntry;
import java.util.Arrays;
import java.util.List;

/** Each {@link Scenario} as a problem. A service needs a class of its own. */
public abstract class Rings implements Problem {
  private final Scenario scenario;
  private final int[] sizesInPaper;

  Rings(Scenario scenario, int... sizesInPaper) {
    this.scenario = scenario;
    this.sizesInPaper = sizesInPaper;
  }

  @Override
  public String id() {
    return scenario.id();
  }

  @Override
  public String description() {
    return scenario.description();
  }

  @Override
  public Instance instance(int components, Settings settings) {
    return Instance.of(scenario.model(components));
  }

  @Override
  public List<SuiteEntry> suiteEntries() {
    return Arrays.stream(sizesInPaper)
        .mapToObj(size -> SuiteEntry.of("paper", id() + "-" + size, size))
        .toList();
  }

  /** {@link Scenario#SMALL_RING}. */
  public static final class Small extends Rings {
    public Small() {
      super(Scenario.SMALL_RING, 4, 10);
    }
  }

  /** {@link Scenario#LINGERING_RING}. */
  public static final class Lingering extends Rings {
    public Lingering() {
      super(Scenario.LINGERING_RING, 4, 10);
    }
  }

  /** {@link Scenario#WIDE_RING}. */
  public static final class Wide extends Rings {
    public Wide() {
      super(Scenario.WIDE_RING, 30);
    }
  }

  /** {@link Scenario#CASCADE}. */
  public static final class Cascade extends Rings {
    public Cascade() {
      super(Scenario.CASCADE);
    }
  }

  /** {@link Scenario#VARIED_RING}. */
  public static final class Varied extends Rings {
    public Varied() {
      super(Scenario.VARIED_RING);
    }
  }
}
