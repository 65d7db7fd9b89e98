package dev.fmdp.cli.summaries;

import dev.fmdp.cli.output.Json;
import dev.fmdp.cli.output.Text;
import dev.fmdp.hidden.Beliefs;
import dev.fmdp.hidden.Choice;
import dev.fmdp.hidden.HiddenModel;
import dev.fmdp.model.Action;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What to maintain and what to inspect now, each with its chance of being bad. */
public record HiddenWorkSummary(HiddenModel model, Beliefs beliefs, Action action, int epoch) {
  public Json json() {
    double spend = model.spend(action);
    return new Json()
        .put("actions", model.names(action))
        .put("immediateCost", model.cost(beliefs, action))
        .put("spend", spend)
        .put("budget", model.model().budget().at(epoch))
        .put("budgetLeft", model.model().budget().left(spend, epoch))
        .put("beliefs", IntStream.range(0, model.size()).mapToObj(beliefs::get).toList());
  }

  /**
   * Returns a sentence such as "A set of 7 independent components, expected to be 1.2 poor, 5.8
   * good."
   */
  public static String condition(HiddenModel model, Beliefs beliefs) {
    List<String> states = model.model().states();
    return IntStream.range(0, states.size())
        .mapToObj(
            state ->
                Text.number(
                        IntStream.range(0, model.size())
                            .mapToDouble(k -> beliefs.chance(k, state))
                            .sum(),
                        Math.max(100, model.size()))
                    + " "
                    + states.get(state))
        .collect(
            Collectors.joining(
                ", ", "A " + SystemSummary.shape(model.model()) + ", expected to be ", "."));
  }

  public void addTo(Text text) {
    addTo(text, Integer.MAX_VALUE);
  }

  /** Adds the two tables, with at most so many rows between them. */
  void addTo(Text text, int mostRows) {
    List<Integer> work = chosen(Choice::acts);
    List<Integer> inspections = chosen(Choice::inspects);
    boolean all = mostRows == Integer.MAX_VALUE;
    // The work gets half the rows, and any that the inspections leave.
    int forWork = Math.max(mostRows / 2, mostRows - inspections.size());
    addJobs(text.heading("Maintain now"), work, all ? mostRows : Math.max(2, forWork));
    addJobs(
        text.heading("Inspect now"),
        inspections,
        all ? mostRows : Math.max(2, mostRows - Math.min(work.size(), forWork)));
    text.blank()
        .line("This epoch is expected to cost " + Text.number(model.cost(beliefs, action)) + ".");
    WorkSummary.addSpend(text, model.model(), model.spend(action), epoch);
  }

  private Choice choice(int component) {
    return model.choice(component, action.get(component));
  }

  private List<Integer> chosen(Predicate<Choice> kind) {
    return IntStream.range(0, model.size())
        .filter(k -> kind.test(choice(k)))
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -beliefs.chanceOfBad(k)))
        .toList();
  }

  private void addJobs(Text text, List<Integer> components, int mostRows) {
    if (components.isEmpty()) {
      text.line("Nothing.");
      return;
    }
    text.line(
        components.stream()
            .collect(
                Collectors.groupingBy(
                    k -> choice(k).name(), LinkedHashMap::new, Collectors.counting()))
            .entrySet()
            .stream()
            .map(kind -> kind.getKey() + ": " + Text.count(kind.getValue(), "component"))
            .collect(Collectors.joining("; ", "", ".")));
    double dearest =
        components.stream().mapToDouble(k -> model.spend(k, choice(k))).max().orElseThrow();
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "Component",
            "Work",
            "Spend",
            "Chance "
                + model.model().states().get(beliefs.badState())
                + (beliefs.badState() > 0 ? " or worse" : "")));
    for (int k : components) {
      rows.add(
          List.of(
              model.model().components().get(k).id(),
              choice(k).name(),
              Text.number(model.spend(k, choice(k)), dearest),
              Math.round(100 * beliefs.chanceOfBad(k)) + "%"));
    }
    WorkSummary.addTable(text, rows, mostRows);
  }
}
