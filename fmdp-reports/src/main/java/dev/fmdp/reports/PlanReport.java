package dev.fmdp.reports;

import dev.fmdp.internal.documents.Geometry;
import dev.fmdp.internal.text.Names;
import dev.fmdp.model.Action;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.reports.output.GeoJson.Point;
import dev.fmdp.reports.output.SheetFormat;
import dev.fmdp.reports.plan.HiddenWork;
import dev.fmdp.reports.plan.Outlook;
import dev.fmdp.reports.plan.PlanCosts;
import dev.fmdp.reports.plan.PlanFacts;
import dev.fmdp.reports.plan.PlanFacts.Amount;
import dev.fmdp.reports.plan.PlanPage;
import dev.fmdp.reports.plan.ProgrammeList;
import dev.fmdp.reports.plan.WorkList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.IntFunction;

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
   * Starts a report for a model with hidden states, whose work {@link Builder#job} adds.
   *
   * @param likeliest each component's likeliest state
   * @param badState the best state that counts as bad
   * @param chances each component's chance of being bad
   */
  public static Builder hiddenBuilder(
      Model model, State likeliest, int badState, double[] chances) {
    model.check(likeliest);
    if (chances.length != model.size()) {
      throw new InvalidInputException(
          "there are " + chances.length + " chances for " + model.size() + " components");
    }
    Builder builder = new Builder(model, likeliest, Action.none(model.size()));
    builder.hidden =
        Optional.of(
            new HiddenWork(
                Objects.checkIndex(badState, model.stateCount()),
                Arrays.stream(chances).boxed().toList(),
                new TreeMap<>()));
    return builder;
  }

  /** Writes a self-contained page: the decision, the forecast, a map, the work and its cost. */
  public void writeHtml(Path file) {
    PlanPage.write(facts, file);
  }

  /** Writes the work list, with a row for each component to maintain. */
  public void writeCsv(Path file) {
    WorkList.write(facts, file, SheetFormat.CSV);
  }

  /** Writes the work list as a file's ending says: xlsx, geojson, or otherwise CSV. */
  public void writeWorkList(Path file) {
    WorkList.write(facts, file, formatOf(file));
  }

  /** Writes the programme, with a row for every component, in the formats of the work list. */
  public void writeProgramme(Path file) {
    new ProgrammeList(facts).write(file, formatOf(file));
  }

  private SheetFormat formatOf(Path file) {
    SheetFormat.check(file, !facts.places().isEmpty());
    return SheetFormat.of(file);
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
    private final List<PlanFacts.Check> checks = new ArrayList<>();
    private final List<String> workNotes = new ArrayList<>();
    private final List<String> decisionNotes = new ArrayList<>();
    private final Map<Integer, Point> places = new TreeMap<>();
    private final Map<String, List<Outlook.Epoch>> forecasts = new LinkedHashMap<>();
    private final Map<Integer, Outlook.Prospect> programme = new TreeMap<>();
    private final Map<Integer, Double> deferrals = new TreeMap<>();
    private final List<Outlook.Candidate> candidates = new ArrayList<>();
    private final Map<Double, Outlook.BudgetPoint> budgets = new TreeMap<>();
    private Optional<IntFunction<String>> calendar = Optional.empty();
    private Optional<Outlook.Target> target = Optional.empty();
    private Optional<HiddenWork> hidden = Optional.empty();
    private boolean yearly;
    private boolean costInDoubt;
    private String title = "Maintenance plan";
    private Optional<Amount> cost = Optional.empty();
    private OptionalDouble lowerBound = OptionalDouble.empty();

    private Builder(Model model, State state, Action action) {
      this.model = model;
      this.state = state;
      this.action = action;
    }

    /**
     * Adds a component's action or inspection to a {@link #hiddenBuilder}, with its expected cost
     * and its spend, both without a set-up.
     */
    public Builder job(int component, String name, double cost, double spend) {
      boolean inspects =
          model.type(component).visibility().stream()
              .flatMap(seen -> seen.inspections().stream())
              .anyMatch(one -> one.name().equals(name));
      hidden
          .orElseThrow(() -> new IllegalStateException("only a report on hidden states takes jobs"))
          .jobs()
          .put(component, new HiddenWork.Job(name, inspects, cost, spend));
      return this;
    }

    /** Has the page say "year" for "epoch". */
    public Builder yearly() {
      yearly = true;
      return this;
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

    /** Adds a paragraph under the decision, such as what committed work costs. */
    public Builder decisionNote(String note) {
      decisionNotes.add(note);
      return this;
    }

    /** Adds a paragraph under the work list, such as what its costs of deferral assume. */
    public Builder workNote(String note) {
      workNotes.add(note);
      return this;
    }

    /** Places a component on the map, in decimal degrees north and east. */
    public Builder location(int component, double latitude, double longitude) {
      if (!(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180)) {
        throw new InvalidInputException(
            "latitude " + latitude + " and longitude " + longitude + " are not on the Earth");
      }
      places.put(Objects.checkIndex(component, model.size()), new Point(latitude, longitude));
      return this;
    }

    /** Places a component by its GeoJSON geometry, in degrees, which the map and the lists keep. */
    public Builder geometry(int component, String geoJson) {
      Geometry geometry = Geometry.parse(geoJson);
      if (!geometry.isInDegrees()) {
        throw new InvalidInputException(
            "the geometry " + Names.quote(geoJson) + " is not on the Earth");
      }
      places.put(
          Objects.checkIndex(component, model.size()),
          new Point(geometry.middle(1), geometry.middle(0), Optional.of(geometry)));
      return this;
    }

    /**
     * Adds the next age or gap to the check of the fit. The shares are worst first.
     *
     * @param halfWidths those of the 95% range of each observed share, if the model is right
     */
    public Builder calibration(
        boolean byAge, double epochs, double[] observed, double[] predicted, double[] halfWidths) {
      checks.add(
          new PlanFacts.Check(
              byAge, epochs, byState(observed), byState(predicted), byState(halfWidths)));
      return this;
    }

    /** Names the epochs from 0, as years or dates. */
    public Builder calendar(IntFunction<String> names) {
      calendar = Optional.of(names);
      return this;
    }

    /**
     * Adds the next epoch, from 0, to a policy's forecast. The first policy named is this plan.
     *
     * @param shares the expected share of the total size in each state, worst first
     * @param worstLow the 5% point of the worst state's share
     * @param worstHigh its 95% point
     */
    public Builder forecast(
        String policy, double spend, double[] shares, double worstLow, double worstHigh) {
      Outlook.Epoch epoch = new Outlook.Epoch(spend, byState(shares), worstLow, worstHigh);
      forecasts.computeIfAbsent(policy, unused -> new ArrayList<>()).add(epoch);
      return this;
    }

    /** Sets a component's chance of work in each epoch from 0, with no next work foreseen. */
    public Builder programme(int component, double[] chances) {
      return prospect(component, chances, Optional.empty());
    }

    /** Sets those chances, and the likeliest next work with the chance that it does come next. */
    public Builder programme(
        int component, double[] chances, String next, int epoch, double chance) {
      return prospect(component, chances, Optional.of(new Outlook.NextWork(next, epoch, chance)));
    }

    private Builder prospect(int component, double[] chances, Optional<Outlook.NextWork> next) {
      programme.put(
          Objects.checkIndex(component, model.size()),
          new Outlook.Prospect(Arrays.stream(chances).boxed().toList(), next));
      return this;
    }

    /** Sets what putting a component's work off for one epoch would cost. */
    public Builder deferralCost(int component, double cost) {
      deferrals.put(Objects.checkIndex(component, model.size()), cost);
      return this;
    }

    /** Adds work that did not fit, best first, with its spend and what it would save, net. */
    public Builder candidate(int component, String work, double spend, double gain) {
      candidates.add(
          new Outlook.Candidate(Objects.checkIndex(component, model.size()), work, spend, gain));
      return this;
    }

    /** Adds a point to the budget curve: its cost, and its shares by epoch and then by state. */
    public Builder budgetPoint(double budget, double mean, double halfWidth, double[][] shares) {
      List<List<Double>> epochs = Arrays.stream(shares).map(this::byState).toList();
      budgets.put(budget, new Outlook.BudgetPoint(budget, new Amount(mean, halfWidth), epochs));
      return this;
    }

    /** Marks on the budget curve the most that may be in a state or worse at an epoch. */
    public Builder target(int level, double share, int epoch) {
      target =
          Optional.of(
              new Outlook.Target(Objects.checkIndex(level, model.stateCount()), share, epoch));
      return this;
    }

    private List<Double> byState(double[] shares) {
      if (shares.length != model.stateCount()) {
        throw new InvalidInputException(
            "there are " + shares.length + " shares for " + model.stateCount() + " states");
      }
      return Arrays.stream(shares).boxed().toList();
    }

    private Outlook outlook() {
      Map<String, List<Outlook.Epoch>> policies = new LinkedHashMap<>();
      forecasts.forEach((policy, epochs) -> policies.put(policy, List.copyOf(epochs)));
      return new Outlook(
          calendar,
          policies,
          new TreeMap<>(programme),
          new TreeMap<>(deferrals),
          List.copyOf(candidates),
          List.copyOf(budgets.values()),
          target);
    }

    /** Returns the report. */
    public PlanReport build() {
      Optional<HiddenWork> work =
          hidden.map(
              all -> new HiddenWork(all.badState(), all.chances(), new TreeMap<>(all.jobs())));
      return new PlanReport(
          new PlanFacts(
              title,
              model,
              state,
              work.map(all -> all.action(model.size())).orElse(action),
              work,
              yearly,
              new PlanCosts(
                  cost,
                  costInDoubt,
                  new LinkedHashMap<>(rules),
                  Map.copyOf(savings),
                  lowerBound,
                  List.copyOf(costNotes)),
              List.copyOf(budgetNotes),
              List.copyOf(factors),
              List.copyOf(checks),
              List.copyOf(notes),
              List.copyOf(decisionNotes),
              List.copyOf(workNotes),
              new TreeMap<>(remarks),
              new TreeMap<>(places),
              outlook()));
    }
  }
}
