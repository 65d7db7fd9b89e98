package dev.fmdp.learning.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fmdp.learning.fit.LogFit;
import dev.fmdp.model.Component;
import dev.fmdp.model.Template;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SizesAndTypesTest {
  private static final LogFormat SIZED = LogFormat.detected().withSizeColumn("area");

  @TempDir Path folder;

  private static List<Double> scales(InspectionLog log) {
    return LogFit.of(log).model().components().stream().map(Component::costScale).toList();
  }

  @Test
  void aBlankOrZeroSizeGetsItsTypesMedian() {
    InspectionLog log =
        Logs.read(
            folder,
            "id;kind;area;2020;2021 / a;x;1,5;A;B / b;x;4,5;A;A / c;x;;A;A / d;y;70;A;A / e;y;0;A;A"
                + " / f;z;NA;A;A",
            SIZED.withColumn(Column.TYPE, "kind"));
    assertThat(scales(log)).containsExactly(1.5, 4.5, 3.0, 70.0, 70.0, 4.5);
    assertThat(log.warnings())
        .filteredOn(warning -> warning.contains("median"))
        .singleElement()
        .asString()
        .startsWith("3 components with no size");
  }

  @Test
  void aLongLogNeedsEachSizeOnlyOnce() {
    InspectionLog log =
        Logs.read(folder, "id,year,grade,area / a,1,A, / a,2,B,7 m / b,1,A,9 m / b,2,A,2 m", SIZED);
    assertThat(scales(log)).containsExactly(7.0, 9.0);
    assertThat(log.warnings()).singleElement().asString().contains("row 5", "the largest");
  }

  @ParameterizedTest
  @CsvSource({
    "long,row 3: the size 'long' in the column 'area' is not a number",
    "-4,row 3: the size '-4' in the column 'area' is negative",
    "1e99,too large",
    "0,every size is blank or 0"
  })
  void refusesABadSize(String size, String message) {
    assertThatThrownBy(
            () -> Logs.read(folder, "id,area,2020,2021 / a,,A,B / b," + size + ",A,A", SIZED))
        .hasMessageContaining("log.csv")
        .hasMessageContaining(message);
  }

  @Test
  void sizesAreOfferedAndNeverAssumed() {
    String text = "id,from,to,Deck area,2020,2021 / a,0.3,0.2,5,A,B / b,0.2,0,6,A,A";
    InspectionLog plain = Logs.read(folder, text);
    assertThat(scales(plain)).containsExactly(1.0, 1.0);
    assertThat(String.join("\n", plain.notes()))
        .contains("--size-from-positions", "--size-column 'Deck area'");
    LogFormat format = LogFormat.detected().withSizeFromPositions();
    assertThat(scales(Logs.read(folder, text, format))).containsExactly(0.1, 0.2);
    assertThatThrownBy(() -> Logs.read(folder, "id,2020,2021 / a,A,B", format))
        .hasMessageContaining("--end-column");
  }

  @Test
  void oneTypeServesForEveryClass() {
    LogFit fit =
        LogFit.of(
            Logs.read(
                folder,
                "id,class,2020,2021 / a,Main,A,B / b,Local,A,A / c,MAIN,B,C",
                LogFormat.detected().withColumn(Column.TYPE, "class")));
    assertThat(fit.types())
        .extracting(type -> type.type().name() + Arrays.deepToString(type.counts()))
        .containsExactly(
            "Main[[0, 0, 0], [1, 0, 0], [0, 1, 0]]", "Local[[0, 0, 0], [0, 0, 0], [0, 0, 1]]");
    assertThat(fit.types())
        .allSatisfy(type -> assertThat(type.type().options(0).get(1).cost()).isEqualTo(9));
  }

  @Test
  void theColumnThatHoldsTheTemplatesTypesIsFound() {
    Path file =
        Logs.write(folder, "log.csv", "id,Art,2020,2021 / a,joint,good,fair / b,unit,good,good");
    assertThat(LogReader.of(Logs.template("  joint: {}")).read(file).type(0)).isEqualTo("joint");
  }

  @ParameterizedTest
  @CsvSource({"Latitude;Longitude", "StartLat;StartLong", "GPS_Y;GPS_X"})
  void readsCoordinates(String headings) {
    InspectionLog log =
        Logs.read(
            folder,
            "id;"
                + headings
                + ";2020;2021 / a;-40,125;-130,375;A;B / b;0;0;A;A / c;-40,250;-130,500;A;A");
    assertThat(log.coordinates(0)).contains(new Coordinates(-40.125, -130.375));
    assertThat(log.coordinates(1)).isEmpty();
  }

  @Test
  void aGridReferenceIsNoLatitude() {
    String text = "id,y,x,2020,2021 / a,5412000.125,431000.125,A,B";
    assertThat(Logs.read(folder, text).coordinates(0)).isEmpty();
    assertThatThrownBy(
            () ->
                Logs.read(
                    folder,
                    text,
                    LogFormat.detected().withLatitudeColumn("y").withLongitudeColumn("x")))
        .hasMessageContaining("decimal degrees");
  }

  @Test
  void independentComponentsNeedNoOrder() {
    Template stock =
        Template.parse(
            Logs.COSTS.replace("format: 1", "format: 2").replace("line", "independent"),
            "stock.yaml");
    Path file =
        Logs.write(
            folder,
            "log.csv",
            "id,road,km,2020,2021 / a,N,1,good,fair / b,N,1,good,good / c,,,fair,fair");
    InspectionLog log = LogReader.of(stock).read(file);
    assertThat(Logs.view(log)).isEqualTo("a:gf b:gg c:ff");
    assertThat(log.warnings()).isEmpty();
  }
}
