package dev.fmdp.reports.plan;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.p;
import static j2html.TagCreator.small;

import dev.fmdp.model.Model;
import dev.fmdp.reports.output.Html;
import dev.fmdp.reports.output.Numbers;
import dev.fmdp.reports.plan.Outlook.Epoch;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The head of the page: what is proposed, what it costs, and where it leads. */
record Decision(PlanFacts plan) {
  DomContent draw() {
    Model model = plan.model();
    Outlay now = plan.costNow();
    List<DomContent> tiles = new ArrayList<>(List.of(jobs(now), cost(now)));
    if (plan.hidden().isPresent()) {
      tiles.add(
          1,
          Html.tile(
              "Inspect now",
              Numbers.count(
                  IntStream.range(0, model.size()).filter(plan::inspects).count(), "component"),
              "in time for the next epoch's plan"));
    }
    if (model.budget().isLimited()) {
      tiles.add(
          Html.tile(
              "Taken from the budget",
              Numbers.amount(now.spend()),
              "of "
                  + Numbers.amount(model.budget().at(0))
                  + ", which leaves "
                  + Numbers.amount(model.budget().left(now.spend(), 0))));
    }
    if (now.systemFailure() > 0) {
      tiles.add(
          Html.tile(
              "The system is down", Numbers.amount(now.systemFailure()), "is paid in this epoch"));
    }
    List<Epoch> forecast = plan.outlook().forecast();
    if (forecast.size() > 1) {
      int last = forecast.size() - 1;
      tiles.add(
          Html.tile(
              "Forecast " + plan.outlook().when(last),
              Numbers.share(forecast.get(last).shares().get(0)) + " " + plan.worst(),
              "against " + Numbers.share(forecast.get(0).shares().get(0)) + " today"));
    }
    return each(
        p(proposal()).withClass("lead"),
        div().withClass("tiles").with(tiles),
        plan.yearly() ? each() : p(small("An epoch is the time from one decision to the next.")),
        each(plan.decisionNotes(), note -> p(note)));
  }

  private String proposal() {
    String work =
        IntStream.range(0, plan.model().size())
            .filter(plan::hasJob)
            .mapToObj(k -> plan.inspects(k) ? "inspect by " + plan.work(k) : plan.work(k))
            .collect(Collectors.groupingBy(name -> name, LinkedHashMap::new, Collectors.counting()))
            .entrySet()
            .stream()
            .map(kind -> kind.getKey() + " " + Numbers.count(kind.getValue(), "component"))
            .collect(Collectors.joining("; "));
    return "Proposed " + plan.outlook().when(0) + ": " + (work.isEmpty() ? "no work" : work) + ".";
  }

  private DomContent jobs(Outlay now) {
    Model model = plan.model();
    return Html.tile(
        "Maintain now",
        Numbers.count(plan.action().actingCount(), "component"),
        "of "
            + Numbers.fixed(model.size(), 0)
            + (model.terms().independent()
                ? ""
                : ", in " + Numbers.count(now.runs().size(), plan.runName()))
            + (model.capacity() < model.size()
                ? "; capacity " + Numbers.fixed(model.capacity(), 0)
                : ""));
  }

  private static DomContent cost(Outlay now) {
    return Html.tile(
        "This work costs",
        Numbers.amount(now.maintenance()),
        "including "
            + Numbers.amount(now.setups())
            + " for set-up"
            + (now.visit() > 0 ? " and " + Numbers.amount(now.visit()) + " for the visit" : ""));
  }
}
