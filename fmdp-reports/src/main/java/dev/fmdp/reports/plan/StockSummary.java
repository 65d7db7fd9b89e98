package dev.fmdp.reports.plan;

import static j2html.TagCreator.each;
import static j2html.TagCreator.p;
import static j2html.TagCreator.small;
import static j2html.TagCreator.span;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.th;
import static j2html.TagCreator.tr;

import dev.fmdp.reports.output.Html;
import dev.fmdp.reports.output.Numbers;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How many components of each type are in each state, and how many of those get work now. */
record StockSummary(PlanFacts plan) {
  /** A model may give every component a type of its own; the rarer ones then share a row. */
  private static final int MOST_TYPES = 20;

  DomContent draw() {
    Shades shades = new Shades(plan.model());
    List<Map.Entry<String, List<Integer>>> types =
        new ArrayList<>(
            IntStream.range(0, plan.model().size())
                .boxed()
                .collect(Collectors.groupingBy(plan::type, LinkedHashMap::new, Collectors.toList()))
                .entrySet());
    types.sort(Comparator.comparingInt(type -> -type.getValue().size()));
    List<DomContent> rows = new ArrayList<>();
    types.stream()
        .limit(MOST_TYPES)
        .forEach(type -> rows.add(row(type.getKey(), type.getValue(), shades)));
    if (types.size() > MOST_TYPES) {
      rows.add(
          row(
              Numbers.count(types.size() - MOST_TYPES, "other type"),
              types.stream().skip(MOST_TYPES).flatMap(type -> type.getValue().stream()).toList(),
              shades));
    }
    List<String> headings = new ArrayList<>(List.of("Type"));
    shades.bestFirst().mapToObj(plan.model().states()::get).forEach(headings::add);
    headings.addAll(List.of("All", "Share in each condition"));
    return each(
        p(
            "The number of components in each condition today"
                + (plan.hidden().isPresent() ? ", each taken to be in its likeliest." : ".")),
        plan.places().isEmpty() ? shades.legend(plan::stateWithCount, List.of()) : each(),
        Html.grid("numbers wide", headings, rows));
  }

  private DomContent row(String type, List<Integer> members, Shades shades) {
    List<DomContent> cells = new ArrayList<>();
    List<DomContent> bar = new ArrayList<>();
    for (int level : shades.bestFirst().toArray()) {
      List<Integer> found = members.stream().filter(k -> plan.state().get(k) == level).toList();
      cells.add(count(found));
      bar.add(span().withStyle("flex:" + found.size() + ";background:" + shades.of(level)));
    }
    return tr(th(type)).with(cells).with(count(members), td(span().withClass("stack").with(bar)));
  }

  private DomContent count(List<Integer> members) {
    long worked = members.stream().filter(plan.action()::acts).count();
    return td(text(Numbers.fixed(members.size(), 0)))
        .condWith(worked > 0, small("work on " + Numbers.fixed((double) worked, 0)));
  }
}
