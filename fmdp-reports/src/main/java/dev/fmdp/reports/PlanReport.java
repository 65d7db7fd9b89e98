package dev.fmdp.reports;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.reports.plan.PlanCosts;
import dev.fmdp.reports.plan.PlanFacts;
import dev.fmdp.reports.plan.PlanFacts.Amount;
import dev.fmdp.reports.plan.PlanPage;
import dev.fmdp.reports.plan.WorkList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** A plan as an engineer needs it: a page to read, and a work list for the crew. Immutable. */
public final class PlanReport {
  private final PlanFacts facts;

  private PlanReport(PlanFacts facts) {
    this.facts = facts;
  }

  /** Starts a report of taking {@code action} in {@code state}; refuses an illegal action. */
  public static Builder builder(Model model, State state, Action action) {
    model.check(state, action, 0);
    return new Builder(model, state, action);
  }

  /**
   * Writes a self-contained page: a map of the line, the work, its cost and the neighbour effect.
   */
  public void writeHtml(Path file) {
    PlanPage.write(facts, file);
  }

  /** Writes the work list, with a row for each component to maintain. */
  public void writeCsv(Path file) {
    WorkList.write(facts, file);
  }

  /** Collects what is known of a plan. All of it is optional. */
  public static final class Builder {
    private final Model model;
    private final State state;
    private final Action action;
    private final Map<String, Amount> rules = new LinkedHashMap<>();
    private final Map<Integer, String> remarks = new TreeMap<>();
    private final List<String> notes = new ArrayList<>();
    private final Map<String, Amount> savings = new LinkedHashMap<>();
    private final List<String> costNotes = new ArrayList<>();
    private final List<String> budgetNotes = new ArrayList<>();
    private final List<PlanFacts.Factor> factors = new ArrayList<>();
    private boolean costInDoubt;
    private String title = "Maintenance plan";
    private Optional<Amount> cost = Optional.empty();
    private OptionalDouble lowerBound = OptionalDouble.empty();

    private Builder(Model model, State state, Action action) {
      this.model = model;
      this.state = state;
      this.action = action;
    }

    /** Sets the page's heading. */
    public Builder title(String title) {
      this.title = title;
      return this;
    }

    /** Sets the plan's expected cost, and the half-width of its 95% interval. */
    public Builder cost(double mean, double halfWidth) {
      this.cost = Optional.of(new Amount(mean, halfWidth));
      return this;
    }

    /** Adds the cost of a simple rule to compare with. */
    public Builder rule(String name, double mean, double halfWidth) {
      rules.put(name, new Amount(mean, halfWidth));
      return this;
    }

    /** Sets what the plan saves over a rule, and the half-width of that paired difference. */
    public Builder saving(String rule, double mean, double halfWidth) {
      savings.put(rule, new Amount(mean, halfWidth));
      return this;
    }

    /** Marks the plan's cost as one whose interval cannot be trusted. */
    public Builder costInDoubt() {
      costInDoubt = true;
      return this;
    }

    /** Adds a paragraph to stand beside the costs, such as why one is in doubt. */
    public Builder costNote(String note) {
      costNotes.add(note);
      return this;
    }

    /** Adds a paragraph on the budget, such as what more of it would save. */
    public Builder budgetNote(String note) {
      budgetNotes.add(note);
      return this;
    }

    /**
     * Adds how many times as fast a type wears with a neighbour as described, and its 95% interval.
     */
    public Builder neighbourFactor(
        String type, String neighbour, double factor, double low, double high) {
      factors.add(new PlanFacts.Factor(type, neighbour, factor, low, high));
      return this;
    }

    /** Sets a proven lower bound on the cost of any plan. */
    public Builder lowerBound(double bound) {
      this.lowerBound = OptionalDouble.of(bound);
      return this;
    }

    /** Adds a paragraph on how the plan was made. Several lines keep their layout. */
    public Builder note(String note) {
      notes.add(note);
      return this;
    }

    /** Flags the component at this index, for instance because its condition was assumed. */
    public Builder remark(int component, String remark) {
      remarks.put(Objects.checkIndex(component, model.size()), remark);
      return this;
    }

    /** Returns the report. */
    public PlanReport build() {
      return new PlanReport(
          new PlanFacts(
              title,
              model,
              state,
              action,
              new PlanCosts(
                  cost,
                  costInDoubt,
                  new LinkedHashMap<>(rules),
                  Map.copyOf(savings),
                  lowerBound,
                  List.copyOf(costNotes)),
              List.copyOf(budgetNotes),
              List.copyOf(factors),
              List.copyOf(notes),
              new TreeMap<>(remarks)));
    }
  }
}
