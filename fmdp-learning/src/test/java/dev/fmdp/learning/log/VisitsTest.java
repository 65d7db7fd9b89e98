package dev.fmdp.learning.log;

import static dev.fmdp.learning.log.Logs.view;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.fmdp.learning.log.LogFormat.Improvements;
import dev.fmdp.learning.log.LogFormat.Readings;
import dev.fmdp.model.State;
import dev.fmdp.model.Template;
import java.nio.file.Path;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VisitsTest {
  private static final LogFormat YEARLY = LogFormat.detected().withInterval("1y");

  @TempDir Path folder;

  @Test
  void aPairSpansBlankAndUnknownGrades() {
    InspectionLog log =
        Logs.read(folder, "id,2020,2021,2022,2023 / a,A,R,,B / b,,A,A, / c,,,,A", YEARLY);
    assertThat(log.pairs().map(VisitPair::gap)).containsExactly(3.0, 1.0);
    assertThat(log.availablePairs()).isEqualTo(2);
    assertThat(log.unused().values()).containsOnly(0L);
    assertThat(log.gradeAge(1)).hasValue(1);
    assertThat(log.lastGraded(1)).contains("2022");
  }

  @Test
  void wearRunsFromWorkBetweenVisits() {
    InspectionLog log =
        Logs.read(
            folder,
            "id,year,grade,action / a,2010,A, / a,2016,,replace / a,2018,A, / b,2011,B,seal /"
                + " b,2014,C, / b,2017,,replace",
            YEARLY);
    assertThat(log.pairs())
        .extracting(pair -> pair.option().action(), VisitPair::duration, VisitPair::gap)
        .containsExactly(tuple("seal", 3.0, 3.0), tuple("replace", 2.0, 8.0));
    assertThat(log.currentState()).isEqualTo(State.of(2, 2));
    assertThat(log.assumptions()).extracting(Assumption::component).containsExactly(1);
  }

  @Test
  void aGradeCarriedForwardIsNoNewVisit() {
    InspectionLog log =
        Logs.read(
            folder,
            "id,year,inspection date,grade / a,2020,2020-05-04,A / a,2021,2020-05-04,A /"
                + " a,2022,2022-05-04,B / a,2023,2022-05-04,B / b,2020,2019-05-04,A /"
                + " b,2021,2021-05-04,A / b,2022,2021-05-04,A / b,2023,2023-05-04,A",
            YEARLY);
    assertThat(log.pairs().map(pair -> Math.round(pair.gap()))).containsExactly(2L, 2L, 2L);
    assertThat(log.lastGraded(0)).contains("2022-05-04");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,Rating 2020,Date 2020,Rating 2021,Date 2021,Rating 2022,Date 2022 /"
            + " a,A,2020-05-04,A,2020-05-04,B,2022-05-04 /"
            + " b,A,2019-06-01,A,2021-06-01,A,2021-06-01",
        "id,year,grade,inspection date / a,2020,A,43975 / a,2021,A,43975 / a,2022,B,44695 /"
            + " b,2020,A,43609 / b,2021,A,44401 / b,2022,A,44401",
        "id,year,grade,DATE_OF_INSPECT / a,2020,A,520 / a,2021,A,520 / a,2022,B,522 / b,2020,A,1119"
            + " / b,2021,A,1121 / b,2022,A,1121"
      })
  void carriedGradesAreFoundInOtherLayouts(String text) {
    assertThat(Logs.read(folder, text, YEARLY).pairs().map(pair -> Math.round(pair.gap())))
        .containsExactly(2L, 2L);
  }

  @Test
  void aDateThatNeverChangesDatesNoGrade() {
    String text =
        "id,year,grade,last inspection date / a,2020,A,2022-05-04 / a,2021,A,2022-05-04 /"
            + " a,2022,B,2022-05-04";
    assertThat(view(Logs.read(folder, text))).isEqualTo("a:ggf");
  }

  @Test
  void improvementsMayBeKept() {
    String text = "id,2020,2021 / a,C,A / b,A,B";
    assertThat(Logs.read(folder, text).usedPairs()).isEqualTo(1);
    assertThat(Logs.read(folder, text, YEARLY.withImprovements(Improvements.KEEP)).usedPairs())
        .isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"WORST,a:pp b:pf", "MEAN,a:fg b:ff"})
  void combinesReadings(Readings readings, String expected) {
    Template index =
        Logs.template("ranges: {poor: {below: 60}, fair: {from: 60, below: 75}, good: {from: 75}}");
    Path file =
        Logs.write(
            folder,
            "log.csv",
            "id,year,grade / a,2020,59.9 / a,2020,60.1 / a,2021,100 / a,2021,55 / b,2020,59 /"
                + " b,2020,90 / b,2021,61");
    assertThat(view(LogReader.of(index).withFormat(YEARLY.withReadings(readings)).read(file)))
        .isEqualTo(expected);
  }

  @Test
  void theMeanOfWordsIsThatOfTheirStates() {
    String text = "id,year,grade / a,2020,A / a,2020,C / a,2021,B / a,2021,C";
    assertThat(view(Logs.read(folder, text, YEARLY.withReadings(Readings.MEAN)))).isEqualTo("a:fp");
  }

  @ParameterizedTest
  @CsvSource({
    "2020,2023,2y,2027",
    "2020-01-15,2023-11-20,1y,2025",
    "2020-01-15,2023-11-20,6m,2024-11",
    "2020-01-15,2023-11-20,1w,2023-12-04",
    "3,7,2,11"
  })
  void epochZeroIsAtTheNewestGrade(String first, String last, String interval, String second) {
    Timeline timeline =
        Logs.read(
                folder,
                "id,time,grade / a,%s,A / a,%s,B".formatted(first, last),
                LogFormat.detected().withInterval(interval))
            .timeline();
    assertThat(timeline.label(2)).isEqualTo(second);
    assertThat(timeline.startDate().map(LocalDate::toString).orElse(last)).isEqualTo(last);
  }

  @Test
  void saysWhenOnlyTheOrderMakesNeighbours() {
    assertThat(Logs.read(folder, "id,2020,2021 / a,A,B / b,A,A").notes())
        .anyMatch(note -> note.contains("layout: independent"));
    assertThat(Logs.read(folder, "id,position,2020,2021 / a,1,A,B / b,2,A,A").notes())
        .noneMatch(note -> note.contains("layout: independent"));
  }
}
