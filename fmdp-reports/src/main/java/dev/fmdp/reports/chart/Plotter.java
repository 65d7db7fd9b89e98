package dev.fmdp.reports.chart;

import dev.fmdp.reports.chart.Chart.Series;
import dev.fmdp.reports.chart.Palette.Look;
import dev.fmdp.reports.results.Estimate;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.knowm.xchart.AnnotationLine;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.internal.chartpart.AxesChart;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Lays out a {@link Chart} in XChart: lines against a numeric factor, and bars against another. */
final class Plotter {
  static final int WIDTH = 680;
  static final int HEIGHT = 400;

  /** With more points than this, a series has an interval band and fewer markers. */
  private static final int MOST_MARKERS = 16;

  private static final Color INK = new Color(0x1b1f24);
  private static final Color GRID = new Color(0, 0, 0, 24);
  private static final BasicStroke THIN = new BasicStroke(1);

  private final Palette palette;
  private final Font font;

  Plotter(Palette palette, Font font) {
    this.palette = palette;
    this.font = font;
  }

  AxesChart<?, ?> plot(Chart chart) {
    List<Series> ordered =
        chart.series().stream()
            .sorted(Comparator.comparing(series -> palette.rank(series.method())))
            .toList();
    AxesChart<?, ?> plot =
        chart.categories().isEmpty() ? lines(chart, ordered) : bars(chart, ordered);
    plot.setTitle(chart.title());
    plot.setXAxisTitle(chart.x().label());
    plot.setYAxisTitle(chart.y().label());
    return plot;
  }

  private XYChart lines(Chart chart, List<Series> ordered) {
    XYChart plot = new XYChart(WIDTH, HEIGHT);
    style(plot.getStyler(), chart);
    DoubleSummaryStatistics across =
        ordered.stream()
            .flatMap(series -> series.points().keySet().stream())
            .mapToDouble(x -> x)
            .summaryStatistics();
    scaleAcross(plot, chart, across);
    double floor = scaleUp(plot, chart);
    ordered.forEach(series -> addIntervals(plot, series, floor));
    ordered.forEach(series -> addLine(plot, series));
    chart
        .reference()
        .ifPresent(
            reference ->
                plot.addSeries(
                        reference.label(),
                        new double[] {across.getMin(), across.getMax()},
                        new double[] {reference.level(), reference.level()})
                    .setMarker(SeriesMarkers.NONE)
                    .setLineColor(INK)
                    .setLineStyle(THIN));
    return plot;
  }

  private static void scaleAcross(XYChart plot, Chart chart, DoubleSummaryStatistics range) {
    XYStyler styler = plot.getStyler();
    styler.setPlotGridVerticalLinesVisible(false);
    if (chart.x().logarithmic()) {
      LogScale scale = LogScale.spanning(range.getMin(), range.getMax());
      styler
          .setXAxisLogarithmic(true)
          .setXAxisLogarithmicDecadeOnly(false)
          .setXAxisMin(scale.min())
          .setXAxisMax(scale.max())
          .setXAxisTickLabelsFormattingFunction(scale::label);
      scale.ticks().forEach(tick -> plot.addAnnotation(new AnnotationLine(tick, true, false)));
      return;
    }
    double span = range.getMax() - range.getMin();
    boolean whole =
        chart.series().stream()
            .flatMap(series -> series.points().keySet().stream())
            .allMatch(x -> x == Math.rint(x));
    // Ticks at least a unit apart, so that there is none at 4.5 components.
    styler.setXAxisTickMarkSpacingHint(
        whole && span >= 1 ? (int) Math.max(60, 0.55 * WIDTH / span) : 60);
  }

  /** Sets the vertical axis, and returns the lowest level that it can show. */
  private static double scaleUp(XYChart plot, Chart chart) {
    boolean logarithmic = chart.y().logarithmic();
    DoubleSummaryStatistics range =
        DoubleStream.concat(
                chart.series().stream()
                    .flatMap(series -> series.points().values().stream())
                    .flatMapToDouble(
                        point ->
                            DoubleStream.of(
                                logarithmic ? Math.max(point.low(), point.mean() / 3) : point.low(),
                                point.high())),
                chart.reference().stream().mapToDouble(Chart.Reference::level))
            .summaryStatistics();
    XYStyler styler = plot.getStyler();
    if (logarithmic) {
      LogScale scale = LogScale.spanning(range.getMin(), range.getMax());
      styler
          .setYAxisLogarithmic(true)
          .setYAxisLogarithmicDecadeOnly(false)
          .setYAxisMin(scale.min())
          .setYAxisMax(scale.max())
          .setYAxisTickLabelsFormattingFunction(scale::label)
          .setPlotGridHorizontalLinesVisible(false);
      scale.ticks().forEach(tick -> plot.addAnnotation(new AnnotationLine(tick, false, false)));
      return scale.min();
    }
    boolean flat = range.getMax() - range.getMin() <= 1e-6 * Math.abs(range.getMax());
    double min =
        flat || range.getMin() < range.getMax() / 2 ? Math.min(0, range.getMin()) : range.getMin();
    double max = Math.max(range.getMax(), flat ? 0 : min);
    styler.setYAxisMin(min).setYAxisMax(max > min ? max + 0.04 * (max - min) : min + 1);
    return min;
  }

  private void addLine(XYChart plot, Series series) {
    Look look = palette.of(series.method());
    double[] x = series.points().keySet().stream().mapToDouble(at -> at).toArray();
    double[] y = series.points().values().stream().mapToDouble(Estimate::mean).toArray();
    plot.addSeries(unlisted("line", series), x, y)
        .setMarker(SeriesMarkers.NONE)
        .setLineColor(look.colour())
        .setLineStyle(look.line())
        .setShowInLegend(false);
    int stride = x.length > MOST_MARKERS ? x.length / 7 : 1;
    // A gap after each marker keeps this series, which the legend shows, from drawing lines.
    double[] markerX =
        IntStream.range(0, x.length)
            .filter(i -> i % stride == 0)
            .mapToObj(i -> DoubleStream.of(x[i], x[i]))
            .flatMapToDouble(pair -> pair)
            .toArray();
    double[] markerY =
        IntStream.range(0, x.length)
            .filter(i -> i % stride == 0)
            .mapToObj(i -> DoubleStream.of(y[i], Double.NaN))
            .flatMapToDouble(pair -> pair)
            .toArray();
    plot.addSeries(series.method(), markerX, markerY)
        .setMarker(look.marker())
        .setMarkerColor(look.colour())
        .setLineColor(look.colour())
        .setLineStyle(look.line());
  }

  /** XChart's own error bars cannot be cut off where a logarithmic axis ends. */
  private void addIntervals(XYChart plot, Series series, double floor) {
    boolean band = series.points().size() > MOST_MARKERS;
    List<Double> x = new ArrayList<>();
    List<Double> y = new ArrayList<>();
    series
        .points()
        .forEach(
            (at, point) -> {
              double low = Math.max(floor, point.low());
              if (band) {
                x.addAll(x.size() / 2, List.of(at, at));
                y.addAll(y.size() / 2, List.of(point.high(), low));
              } else {
                x.addAll(List.of(at, at, at));
                y.addAll(List.of(low, point.high(), Double.NaN));
              }
            });
    Color colour = palette.of(series.method()).colour();
    XYSeries intervals = plot.addSeries(unlisted("intervals", series), x, y);
    intervals
        .setXYSeriesRenderStyle(band ? XYSeriesRenderStyle.PolygonArea : XYSeriesRenderStyle.Line)
        .setMarker(SeriesMarkers.NONE)
        .setLineColor(colour)
        .setLineStyle(band ? SeriesLines.NONE : new BasicStroke(1.3f))
        .setFillColor(new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), 48))
        .setShowInLegend(false);
  }

  private static String unlisted(String part, Series series) {
    return part + "\n" + series.method();
  }

  private CategoryChart bars(Chart chart, List<Series> ordered) {
    CategoryChart plot = new CategoryChart(WIDTH, HEIGHT);
    style(plot.getStyler(), chart);
    boolean byMethod = chart.x().column().equals("method");
    int letters =
        chart.categories().stream().mapToInt(String::length).max().orElse(0)
            * chart.categories().size();
    plot.getStyler()
        .setOverlapped(byMethod)
        .setAvailableSpaceFill(0.7)
        .setPlotGridVerticalLinesVisible(false)
        .setErrorBarsColor(INK)
        .setXAxisLabelRotation(letters > 56 ? 30 : 0)
        .setLegendVisible(!byMethod);
    double low = 0;
    double high = 0;
    for (Series series : ordered) {
      List<Estimate> points =
          IntStream.range(0, chart.categories().size())
              .mapToObj(
                  i ->
                      series
                          .points()
                          .getOrDefault((double) i, new Estimate(Double.NaN, 0, 0, 0, 0)))
              .toList();
      plot.addSeries(
              series.method(),
              chart.categories(),
              points.stream().map(Estimate::mean).toList(),
              points.stream().map(Estimate::halfWidth).toList())
          .setFillColor(palette.of(series.method()).colour());
      for (Estimate point : series.points().values()) {
        low = Math.min(low, point.low());
        high = Math.max(high, point.high());
      }
    }
    plot.getStyler().setYAxisMin(low).setYAxisMax(high > low ? high : 1);
    return plot;
  }

  private void style(AxesChartStyler styler, Chart chart) {
    float titleSize = Math.min(16, 1.8f * WIDTH / Math.max(1, chart.title().length()));
    styler
        .setAxisTitleFont(font.deriveFont(14f))
        .setAxisTickLabelsFont(font.deriveFont(13f))
        .setAxisTickLabelsColor(INK)
        .setAxisTicksLineVisible(false)
        .setAxisTicksMarksVisible(false)
        .setPlotTicksMarksVisible(false)
        .setPlotGridLinesColor(GRID)
        .setPlotGridLinesStroke(THIN)
        .setYAxisLabelAlignment(AxesChartStyler.TextAlignment.Right)
        .setYAxisTickMarkSpacingHint(50)
        .setXAxisDecimalPattern("#,##0.##########")
        .setYAxisDecimalPattern("#,##0.##########")
        .setBaseFont(font)
        .setLocale(Locale.ROOT)
        .setChartBackgroundColor(Color.WHITE)
        .setChartFontColor(INK)
        .setChartTitleFont(font.deriveFont(titleSize))
        .setChartTitlePadding(8)
        .setLegendFont(font.deriveFont(13f))
        .setLegendBorderColor(Color.WHITE)
        .setLegendPadding(9)
        .setLegendSeriesLineLength(32)
        .setPlotBorderColor(new Color(0x8a939d))
        .setPlotContentSize(0.93)
        .setAnnotationLineColor(GRID)
        .setAnnotationLineStroke(THIN)
        .setMarkerSize(10);
  }
}
