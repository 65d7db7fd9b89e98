package dev.fmdp.cli.summaries;

import dev.fmdp.cli.output.Json;
import dev.fmdp.cli.output.Text;
import dev.fmdp.learning.log.Timeline;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.forecast.Figure;
import dev.fmdp.solvers.forecast.Forecast;
import dev.fmdp.solvers.forecast.PlanForecast;
import dev.fmdp.solvers.forecast.Programme;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A forecast by epoch, and the programme that goes with it. */
public record ForecastSummary(Model model, Optional<Timeline> timeline) {
  /** The least and the most of fewer runs than this lie inside the 5% and 95% points. */
  private static final int RUNS_FOR_A_BAND = 19;

  public Json json(PlanForecast all) {
    return new Json()
        .put("forecast", json(all.forecast()))
        .put("forecastRuns", all.forecast().runs())
        .put("forecastDoingNothing", json(all.doingNothing()))
        .put(
            "forecastRule",
            all.rule().map(rule -> new Json().put("id", all.ruleId()).put("forecast", json(rule))))
        .put(
            "programme",
            IntStream.range(0, model.size()).mapToObj(k -> json(all.programme(), k)).toList());
  }

  private Json json(Programme programme, int component) {
    return new Json()
        .put("component", model.components().get(component).id())
        .put("chances", programme.chances(component))
        .put(
            "next",
            programme
                .next(component)
                .map(
                    next ->
                        new Json()
                            .put("action", next.action())
                            .put("epoch", next.epoch())
                            .put("chance", next.chance())));
  }

  public List<Json> json(Forecast forecast) {
    List<Json> rows = new ArrayList<>();
    for (Forecast.Epoch epoch : forecast.epochs()) {
      rows.add(
          new Json()
              .put("epoch", rows.size())
              .put("when", timeline.map(times -> times.label(rows.size())))
              .putAll(json(epoch, Figure::mean))
              .put("halfWidth", json(epoch, Figure::halfWidth))
              .put("low", json(epoch, Figure::low))
              .put("high", json(epoch, Figure::high)));
    }
    return rows;
  }

  private Json json(Forecast.Epoch epoch, ToDoubleFunction<Figure> part) {
    Json states = new Json();
    Json shares = new Json();
    for (int state = 0; state < model.stateCount(); state++) {
      states.put(model.states().get(state), part.applyAsDouble(epoch.states().get(state)));
      shares.put(model.states().get(state), part.applyAsDouble(epoch.shares().get(state)));
    }
    return new Json()
        .put("spend", part.applyAsDouble(epoch.spend()))
        .put("cost", part.applyAsDouble(epoch.cost()))
        .put("states", states)
        .put("shares", shares);
  }

  public void addTo(Text text, PlanForecast all, int asked) {
    List<Forecast.Epoch> epochs = all.forecast().epochs();
    double dearest = epochs.stream().mapToDouble(epoch -> epoch.spend().mean()).max().orElse(0);
    List<String> header =
        new ArrayList<>(List.of(timeline.isPresent() ? "When" : "Epoch", "Spend"));
    header.addAll(model.states());
    header.addAll(List.of("Band", "No work"));
    all.ruleId().ifPresent(id -> header.add(id + " rule"));
    List<List<String>> rows = new ArrayList<>(List.of(header));
    double error = 0;
    for (int i = 0; i < epochs.size(); i++) {
      int epoch = i;
      List<Figure> shares = epochs.get(epoch).shares();
      List<String> row =
          new ArrayList<>(
              List.of(label(epoch), Text.number(epochs.get(epoch).spend().mean(), dearest)));
      shares.forEach(share -> row.add(percent(share.mean())));
      row.add(percent(shares.get(0).low()) + " to " + percent(shares.get(0).high()));
      row.add(worst(all.doingNothing(), epoch));
      all.rule().ifPresent(rule -> row.add(worst(rule, epoch)));
      rows.add(row);
      error = Math.max(error, shares.stream().mapToDouble(Figure::halfWidth).max().orElse(0));
    }
    text.heading("Forecast")
        .table(rows)
        .blank()
        .line(
            String.format(
                Locale.ROOT,
                "The states are expected shares of the size in each epoch, from %s, each"
                    + " within %.2f points at 95%%. The columns from Band on are for '%s' alone:"
                    + " where chance keeps it 9 times in 10, and its share without this plan. Later"
                    + " epochs are a forecast: plan again when each comes.",
                Text.count(all.forecast().runs(), "simulated run"),
                100 * error,
                model.states().get(0)));
    if (all.forecast().runs() < RUNS_FOR_A_BAND) {
      text.line("The time limit left too few runs for that band, so it is too narrow.");
    }
    if (epochs.size() < asked) {
      text.line(
          "The forecast stops at the model's horizon, after "
              + Text.count(epochs.size(), "epoch")
              + ".");
    }
  }

  String label(int epoch) {
    return timeline.map(times -> times.label(epoch)).orElse(Integer.toString(epoch));
  }

  private static String worst(Forecast forecast, int epoch) {
    return percent(forecast.epochs().get(epoch).shares().get(0).mean());
  }

  static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }
}
