package dev.fmdp.cli.options;

import dev.fmdp.cli.output.Json;
import dev.fmdp.cli.output.Terminal;
import dev.fmdp.cli.output.Text;
import dev.fmdp.cli.summaries.FitAccount;
import dev.fmdp.cli.summaries.FitSummary;
import dev.fmdp.cli.summaries.ForecastSummary;
import dev.fmdp.cli.summaries.HiddenFitSummary;
import dev.fmdp.hidden.HiddenFit;
import dev.fmdp.internal.Years;
import dev.fmdp.learning.fit.LogFit;
import dev.fmdp.learning.log.InspectionLog;
import dev.fmdp.learning.plan.Planner;
import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Inspection;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.ModelFiles;
import dev.fmdp.model.Option;
import dev.fmdp.model.State;
import dev.fmdp.model.Template;
import dev.fmdp.solvers.SolveRequest;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A model and what it came from: a file, or a fit to a log.
 *
 * @param fit the fit, where states are seen
 * @param account what there is to say of a fit of either kind
 */
public record ModelSource(
    Model model, Optional<InspectionLog> log, Optional<LogFit> fit, Optional<FitAccount> account) {
  /**
   * Reads a model, or fits a template to logs. {@code check} learns early whether states are
   * hidden, to refuse what it can before the work.
   */
  public static ModelSource read(
      Path file,
      List<Path> logs,
      BudgetOption budget,
      LogOptions reading,
      Terminal terminal,
      Consumer<Boolean> check) {
    if (logs.isEmpty()) {
      reading.requireUnused();
      Model model = budget.applyTo(ModelFiles.read(file));
      check.accept(model.hasHiddenStates());
      return new ModelSource(model, Optional.empty(), Optional.empty(), Optional.empty());
    }
    Template template = budget.applyTo(Template.read(file));
    check.accept(template.hasHiddenStates());
    InspectionLog log = reading.read(logs, template, terminal);
    try {
      return fitted(log, terminal);
    } catch (InvalidInputException e) {
      // The summary will not be printed, and the wrong column may be the cause.
      log.notes().forEach(note -> terminal.note("fmdp: " + note));
      throw e;
    }
  }

  private static ModelSource fitted(InspectionLog log, Terminal terminal) {
    if (log.template().hasHiddenStates()) {
      HiddenFit fit = HiddenFit.of(log);
      fit.warnings().forEach(terminal::warn);
      return new ModelSource(
          fit.model().model(),
          Optional.of(log),
          Optional.empty(),
          Optional.of(new HiddenFitSummary(fit)));
    }
    LogFit fit = LogFit.of(log);
    fit.warnings().forEach(terminal::warn);
    return new ModelSource(
        fit.model(), Optional.of(fit.log()), Optional.of(fit), Optional.of(FitSummary.of(fit)));
  }

  /** Returns the state that the user gives, or else the log's last, or else the best. */
  public State start(StateOption given) {
    return given
        .in(model)
        .or(() -> log.map(InspectionLog::currentState))
        .orElseGet(model::bestState);
  }

  /**
   * Returns whether the log shows that an epoch is a year, and the user's names allow the word to
   * be changed.
   */
  public boolean isYearly() {
    return log.filter(all -> all.timeline().epochYears().orElse(0) == 1)
        .filter(
            all ->
                Years.spares(
                    Stream.of(
                            Stream.of(all.source()),
                            model.states().stream(),
                            model.components().stream().map(Component::id),
                            model.types().stream().flatMap(ModelSource::names))
                        .flatMap(names -> names)))
        .isPresent();
  }

  private static Stream<String> names(ComponentType type) {
    return Stream.of(
            Stream.of(type.name()),
            type.options().stream().map(Option::action),
            type.visibility().stream()
                .flatMap(seen -> seen.inspections().stream())
                .map(Inspection::name))
        .flatMap(names -> names);
  }

  /** Starts a text in the log's unit of time. */
  public Text text() {
    return Text.inYears(isYearly());
  }

  /** Returns the whole account of the log and its fit, if any. */
  public Text details() {
    Text text = text();
    account.ifPresent(all -> all.addTo(text));
    return text;
  }

  public Json json() {
    return account.map(FitAccount::json).orElseGet(Json::new);
  }

  public ForecastSummary forecasts() {
    return new ForecastSummary(model, log.map(InspectionLog::timeline));
  }

  /** Returns a planner for a request on this model, which knows of any fit. */
  public Planner planner(SolveRequest request) {
    return fit.map(fitted -> Planner.of(fitted, request)).orElseGet(() -> Planner.of(request));
  }
}
