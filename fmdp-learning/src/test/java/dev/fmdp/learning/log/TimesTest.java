package dev.fmdp.learning.log;

import static dev.fmdp.learning.log.Logs.view;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fmdp.model.InvalidInputException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {
  @TempDir Path folder;

  /** Returns the log of one component, with a good grade at each of these times. */
  private InspectionLog at(String times, LogFormat format) {
    return Logs.read(
        folder,
        "id;time;grade"
            + Stream.of(times.split("\\|"))
                .map(time -> "\nS;" + time + ";A")
                .collect(Collectors.joining()),
        format);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2021|2018|2019",
        "2018.0|2019,0|2021",
        "FY2018|FY 2019|fy2021",
        "2018/19|2019/20|2021/22",
        "2018|2019-06-01|2021",
        "2018-03-15|2019-04-02|2021-03-20",
        "2018/3/15|2019/4/2|2021/3/20",
        "2018-03-15T09:30:00Z|2019-04-02 23:59|2021-03-20T01:00+05:30",
        "15/03/2018|02/04/2019|20/03/2021",
        "3/15/18|4/2/19|3/20/21",
        "3/15/2018 2:30 PM|4/2/2019 9:00 AM|3/20/2021 1:00 PM",
        "05.03.2018|02.04.2019|01.03.2021",
        "01/06/2018|01/06/2019|01/06/2021",
        "15-Mar-18|2-APR-19|20-Mar-21",
        "15MAR2018|02APR2019|20MAR2021",
        "March 15th, 2018|Tue, Apr 2, 2019|20 Sept 2021",
        "20180315|20190402|20210320",
        "201803|201904|202103",
        "43174|43557|44275",
        "Mar 2018|April 2019|2021-03",
        "2018 Q2|Q2 2019|2021-Q2"
      })
  void aMissingYearIsNeverOneStep(String times) {
    InspectionLog log = at(times, LogFormat.detected());
    assertThat(log.rounds()).containsExactly("2018", "2019", "2021");
    assertThat(view(log)).isEqualTo("S:gg_g");
    assertThat(log.pairs().map(pair -> Math.round(pair.gap()))).containsExactly(1L, 2L);
  }

  @ParameterizedTest
  @CsvSource({
    "0|1|2|4,S:ggg_g,1",
    "10|20|40|50,S:gg_gg,10",
    "0.5|1|1.5|3,S:ggg_g,0.5",
    "2014|2016|2018|2022,S:ggg_g,2 years",
    "2014|2016|2018|2019,S:g_g_gg,1 year",
    "2021-01-31|2021-02-28|2021-03-31|2021-05-31,S:ggg_g,1 month",
    "2021-01-04|2021-01-11|2021-01-25,S:gg_g,7 days",
    "2020-04-10|2020-10-01|2021-04-20|2022-04-02,S:ggg_g,6 months",
    "2018-03-01|2019-11-01|2020-04-01|2021-05-01|2022-05-01,S:ggggg,1 year",
    "2018-12-20|2020-01-05|2020-12-15|2022-12-28,S:ggg_g,1 year",
    "2011-11|2011-12|2012-01,S:ggg,1 month"
  })
  void findsTheStep(String times, String expected, String step) {
    InspectionLog log = at(times, LogFormat.detected());
    assertThat(view(log)).isEqualTo(expected);
    assertThat(log.interval()).isEqualTo(step);
  }

  @ParameterizedTest
  @CsvSource({
    "2019-05-06,12,9",
    "2019-12-20,12,25",
    "2019-03-01,12,240",
    "2019-01-01,12,365",
    "2019-01-01,3,20",
    "2019-01-01,1,28"
  })
  void aRoundMayBeSpreadOverManyDays(LocalDate first, int months, int days) {
    StringBuilder text = new StringBuilder("id,date,grade");
    for (int round = 0; round < 3; round++) {
      for (int k = 0; k < days; k++) {
        text.append(
            "\n%d,%s,%c"
                .formatted(k, first.plusMonths((long) round * months).plusDays(k), 'A' + round));
      }
    }
    assertThat(view(Logs.read(folder, text.toString())).split(" "))
        .hasSize(days)
        .allMatch(site -> site.endsWith(":gfp"));
  }

  @Test
  void inspectionsThatNeverPauseAreCutIntoSteps() {
    String rows =
        IntStream.range(0, 21)
            .mapToObj(
                day ->
                    "\n"
                        + day % 7
                        + ","
                        + LocalDate.of(2021, 3, 1).plusDays(day)
                        + ","
                        + "ABC".charAt(day / 7))
            .collect(Collectors.joining());
    assertThat(view(Logs.read(folder, "id,date,grade" + rows)).split(" "))
        .hasSize(7)
        .allMatch(site -> site.endsWith(":gfp"));
  }

  @ParameterizedTest
  @CsvSource({
    "01/02/2021|01/03/2021|01/04/2021,--date-order",
        "15/03/2018|03/15/2019,write all dates one way", "2018|spring|2020,row 3: the time",
    "2021-02-28|2021-02-30,2021-02-30", "2018|2019|20200|2021,is not a year", "2018|2020,--interval"
  })
  void refusesWhatIsAmbiguous(String times, String message) {
    assertThatThrownBy(() -> at(times, LogFormat.detected()))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void optionsSettleIt() {
    String times = "01/02/2021|01/03/2021|01/04/2021";
    assertThat(at(times, LogFormat.detected().withDateOrder(LogFormat.DateOrder.DMY)).interval())
        .isEqualTo("1 month");
    assertThat(at(times, LogFormat.detected().withDateOrder(LogFormat.DateOrder.MDY)).interval())
        .isEqualTo("1 day");
    assertThat(view(at("2018|2020", LogFormat.detected().withInterval("2y")))).isEqualTo("S:gg");
    assertThat(view(at("2016|2018|2020", LogFormat.detected().withInterval("1"))))
        .isEqualTo("S:g_g_g");
    assertThat(view(at("2000|2005|2011|2015", LogFormat.detected().withInterval("5 years"))))
        .isEqualTo("S:gggg");
    assertThat(at("2016|2018|2020", LogFormat.detected()).warnings())
        .singleElement()
        .asString()
        .contains("2 years apart", "--interval");
  }

  @Test
  void readsAFilePerYear() {
    List<Path> files =
        List.of(
            Logs.write(folder, "survey-2021.csv", "id;grade / S2;C / S1;B"),
            Logs.write(
                folder, "first.csv", "grade,component,date / A,S1,2019-06-01 / A,S2,2019-06-02"),
            Logs.write(folder, "survey_2020.tsv", "id\tgrade / S1\tA / S2\tB"));
    assertThat(view(LogReader.of(Logs.TEMPLATE).read(files))).isEqualTo("S1:ggf S2:gfp");
  }
}
