package dev.fmdp.cli.summaries;

import dev.fmdp.cli.output.Json;
import dev.fmdp.cli.output.Text;
import dev.fmdp.hidden.HiddenFit;
import java.util.ArrayList;
import java.util.List;

/** The wear and the inspectors' errors that were fitted to a log of hidden states. */
public record HiddenFitSummary(HiddenFit fit) implements FitAccount {
  private LogSummary reading() {
    return new LogSummary(fit.log(), fit.model().model(), true);
  }

  private String name(int state) {
    return fit.model().model().states().get(state);
  }

  private List<HiddenFit.Chance> chances(boolean ofWear) {
    return fit.chances().stream().filter(chance -> chance.isWear() == ofWear).toList();
  }

  @Override
  public Json json() {
    return reading()
        .json(fit.warnings())
        .put("wear", json(chances(true)))
        .put("errors", json(chances(false)));
  }

  private List<Json> json(List<HiddenFit.Chance> chances) {
    return chances.stream()
        .map(
            one ->
                new Json()
                    .put("type", one.type())
                    .put("from", name(one.from()))
                    .put("to", name(one.to()))
                    .put("chance", one.value())
                    .put("interval", List.of(one.low(), one.high())))
        .toList();
  }

  @Override
  public void addTo(Text text) {
    reading().addTo(text);
    text.line(
        what()
            + " Each component's belief comes from its whole history, aged to "
            + fit.log().timeline().label(0)
            + ".");
    addTable(text, "Wear in one epoch", "from", "to", chances(true));
    addTable(text, "Errors of inspection", "true", "reported", chances(false));
    reading().addRetired(text);
  }

  private void addTable(
      Text text, String heading, String from, String to, List<HiddenFit.Chance> chances) {
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("type", from, to, "chance", "95% interval")));
    chances.forEach(
        one ->
            rows.add(
                List.of(
                    one.type(),
                    name(one.from()),
                    name(one.to()),
                    decimals(one.value()),
                    decimals(one.low()) + " to " + decimals(one.high()))));
    if (!chances.isEmpty()) {
      text.heading(heading).table(rows);
    }
  }

  private static String decimals(double chance) {
    return Text.number(chance, 1);
  }

  private String what() {
    String errors = chances(false).isEmpty() ? "" : "the inspections' errors";
    return chances(true).isEmpty()
        ? "The template gives the wear"
            + (errors.isEmpty() ? "." : ", and " + errors + " are fitted.")
        : errors.isEmpty()
            ? "Wear is fitted to the grades."
            : "Wear and " + errors + " are fitted.";
  }

  @Override
  public String brief() {
    return reading().sentence() + " " + what();
  }

  @Override
  public List<String> doubts() {
    return fit.chances().isEmpty()
        ? List.of()
        : List.of("The costs take the fitted chances as true; --details gives their intervals.");
  }
}
