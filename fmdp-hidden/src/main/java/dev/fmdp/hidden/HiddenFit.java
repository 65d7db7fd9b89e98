package dev.fmdp.hidden;

import dev.fmdp.hidden.internal.fit.HmmFit;
import dev.fmdp.hidden.internal.fit.WearHmm;
import dev.fmdp.internal.text.Names;
import dev.fmdp.learning.log.InspectionLog;
import dev.fmdp.learning.log.LogEntry;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.Inspection;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.Visibility;
import dev.fmdp.solvers.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * A hidden model fitted to an inspection log, with each component's belief from its whole history.
 * Immutable.
 *
 * <p>Each type's wear is fitted as a hidden Markov model, unless the template gives it, and so are
 * the errors of an inspection that says {@code shows: fit}. Work has the template's outcomes.
 */
public final class HiddenFit {
  /** A chance whose interval is wider than this is largely a guess. */
  private static final double WIDE = 0.3;

  private static final double Z = 1.96;

  /**
   * A fitted chance and its 95% interval.
   *
   * @param isWear whether it is of wearing from one state to the other in an epoch, or else of the
   *     one being reported as the other
   */
  public record Chance(
      String type, boolean isWear, int from, int to, double value, double low, double high) {}

  private final InspectionLog log;
  private final HiddenModel model;
  private final List<Chance> chances = new ArrayList<>();
  private final Remarks remarks = new Remarks();

  private HiddenFit(InspectionLog log) {
    this.log = log;
    InspectionLog whole = log.withRetired();
    Map<String, List<Integer>> members =
        IntStream.range(0, whole.size())
            .boxed()
            .collect(Collectors.groupingBy(whole::type, LinkedHashMap::new, Collectors.toList()));
    long opened =
        Math.round(
            IntStream.range(0, whole.size())
                .boxed()
                .flatMap(k -> whole.history(k).stream())
                .filter(entry -> !entry.isNew())
                .mapToDouble(LogEntry::epochsAgo)
                .max()
                .orElse(0));
    Map<String, ComponentType> types = new HashMap<>();
    Map<String, HmmFit> fits = new HashMap<>();
    members.forEach(
        (name, own) -> {
          ComponentType given =
              log.template()
                  .withKnownWear(name)
                  .orElseGet(
                      () ->
                          log.template()
                              .type(name, wear(MatrixUtils.createRealIdentityMatrix(states()))));
          WearHmm hmm =
              new WearHmm(
                  given,
                  states(),
                  log.template().withKnownWear(name).isEmpty(),
                  log.template().fitsErrors(name));
          HmmFit fit =
              new HmmFit(
                  hmm, own.stream().map(whole::history).toList(), opened, Workers.allCores());
          fits.put(name, fit);
          types.put(name, fitted(given, fit.tables()));
          summarise(name, hmm, fit);
          fit.broken()
              .forEach(
                  i ->
                      remarks.warn(
                          "components with a grade that their history rules out",
                          () ->
                              Names.quote(whole.id(own.get(i)))
                                  + " has a grade that its history rules out, as after work that"
                                  + " was not recorded; it starts afresh from there"));
        });
    Model.Builder builder =
        log.toModel(name -> Objects.requireNonNull(types.get(name))).toBuilder();
    IntStream.range(0, log.size())
        .forEach(
            k ->
                builder.belief(
                    log.id(k),
                    Objects.requireNonNull(fits.get(log.type(k))).belief(log.history(k))));
    model = HiddenModel.of(builder.build());
  }

  /**
   * Fits a log whose template has hidden states.
   *
   * @throws InvalidInputException if wear is to be fitted, and no component has two grades or an
   *     age
   */
  public static HiddenFit of(InspectionLog log) {
    if (log.availablePairs() == 0
        && log.template().withKnownWear(log.template().types().get(0)).isEmpty()) {
      throw new InvalidInputException(
          log.source()
              + ": no component has two grades or an age, so wear cannot be fitted; give"
              + " --built-column or --age-column, or a degradation in the template");
    }
    return new HiddenFit(log);
  }

  private int states() {
    return log.template().states().size();
  }

  private static Degradation wear(RealMatrix table) {
    return Degradation.of(table.getRowDimension(), 0, own -> table.getData()[own[0]]);
  }

  private ComponentType fitted(ComponentType given, RealMatrix[] tables) {
    ComponentType type = given.withDegradation(wear(tables[WearHmm.WEAR]));
    if (!log.template().fitsErrors(given.name())) {
      return type;
    }
    Visibility stated = given.visibility().orElseThrow();
    List<Inspection> inspections = new ArrayList<>(stated.inspections());
    inspections.set(
        0,
        Inspection.of(
            inspections.get(0).name(), inspections.get(0).cost(), tables[WearHmm.SHOWS].getData()));
    return type.withVisibility(Optional.of(new Visibility(inspections, stated.evident())));
  }

  private void summarise(String type, WearHmm hmm, HmmFit fit) {
    RealMatrix[] errors = fit.errors();
    RealMatrix[] tables = fit.tables();
    List<String> states = log.template().states();
    for (WearHmm.Row row : hmm.rows()) {
      for (int to : row.table() <= WearHmm.SHOWS ? row.support() : new int[0]) {

        double value = tables[row.table()].getEntry(row.state(), to);
        // Wilson's interval, for the number of trials that would give this standard error.
        double trials =
            value * (1 - value) / Math.pow(errors[row.table()].getEntry(row.state(), to), 2);
        double pull = trials > 0 ? Z * Z / (trials + Z * Z) : 0;
        double middle = value + pull * (0.5 - value);
        double reach = Math.sqrt(pull * (1 - pull) * value * (1 - value) + pull * pull / 4);
        Chance chance =
            new Chance(
                type,
                row.table() == WearHmm.WEAR,
                row.state(),
                to,
                value,
                Math.max(0, middle - reach),
                Math.min(1, middle + reach));
        chances.add(chance);
        if (to == row.state() && chance.high - chance.low > WIDE) {
          remarks.warn(
              "states that the log says little about",
              () ->
                  "the "
                      + (chance.isWear ? "wear from " : "reporting of ")
                      + Names.quote(states.get(to))
                      + " for the type "
                      + Names.quote(type)
                      + " is largely a guess");
        }
      }
    }
    if (!fit.converged()) {
      remarks.warn(
          "fits that did not converge",
          () -> "the search for the type " + Names.quote(type) + " stopped before it converged");
    }
  }

  /** Returns the log. */
  public InspectionLog log() {
    return log;
  }

  /** Returns the fitted model, which starts from the beliefs at the log's newest grade. */
  public HiddenModel model() {
    return model;
  }

  /** Returns the chances that were fitted, by type. */
  public List<Chance> chances() {
    return Collections.unmodifiableList(chances);
  }

  /** Returns sentences on where the log says too little, or contradicts the template. */
  public List<String> warnings() {
    return remarks.warnings();
  }
}
