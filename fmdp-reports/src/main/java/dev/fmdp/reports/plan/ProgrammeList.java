package dev.fmdp.reports.plan;

import dev.fmdp.reports.output.Sheet;
import dev.fmdp.reports.output.Sheet.Column;
import dev.fmdp.reports.output.Sheet.Kind;
import dev.fmdp.reports.output.SheetFormat;
import dev.fmdp.reports.plan.Outlook.NextWork;
import dev.fmdp.reports.plan.Outlook.Prospect;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The programme as a table: a row per component, with its work now and its work to come. */
public record ProgrammeList(PlanFacts plan) {
  private static final int FORMAT = 1;
  private static final Prospect UNKNOWN = new Prospect(List.of(), Optional.empty());

  /** Writes the table. The columns whose number varies come last. */
  public void write(Path file, SheetFormat format) {
    IntFunction<String> time = plan.outlook().calendar().orElse(Integer::toString);
    List<Column<Integer>> columns = new ArrayList<>();
    columns.add(Column.text("component", plan::id));
    columns.add(Column.of("place", Kind.NUMBER, k -> k + 1));
    columns.add(Column.text("type", plan::type));
    columns.add(Column.text("condition", plan::condition));
    columns.add(Column.text("workNow", plan::work));
    columns.add(Column.text("forecastWork", k -> next(k).map(NextWork::action).orElse("")));
    columns.add(
        Column.of(
            "forecastEpoch",
            Kind.NUMBER,
            k -> next(k).map(work -> (double) work.epoch()).orElse(Double.NaN)));
    columns.add(
        Column.text("forecastTime", k -> next(k).map(work -> time.apply(work.epoch())).orElse("")));
    columns.add(
        Column.of(
            "forecastChance", Kind.CHANCE, k -> next(k).map(NextWork::chance).orElse(Double.NaN)));
    columns.add(Column.of("format", Kind.NUMBER, k -> FORMAT));
    IntStream.range(0, plan.outlook().programmeEpochs())
        .forEach(
            t ->
                columns.add(
                    Column.of("chance " + time.apply(t), Kind.CHANCE, k -> prospect(k).chance(t))));
    if (plan.hidden().isPresent()) {
      columns.add(Column.of("chanceBad", Kind.CHANCE, plan::chanceOfBad));
    }
    List<Integer> rows = IntStream.range(0, plan.model().size()).boxed().toList();
    format.write(file, new Sheet<>("Programme", columns, rows), plan::place);
  }

  private Prospect prospect(int component) {
    return plan.outlook().programme().getOrDefault(component, UNKNOWN);
  }

  private Optional<NextWork> next(int component) {
    return prospect(component).next();
  }
}
