package dev.fmdp.reports.chart;

import dev.fmdp.reports.chart.Chart.Series;
import dev.fmdp.reports.chart.Palette.Look;
import dev.fmdp.reports.results.Estimate;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.knowm.xchart.AnnotationLine;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.internal.chartpart.AxesChart;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * Lays out a {@link Chart} in XChart: lines against a numeric factor, bars against another, or a
 * dot per method.
 */
final class Plotter {
  static final int WIDTH = 680;
  static final int HEIGHT = 400;

  /** With more points than this, a series has an interval band and fewer markers. */
  private static final int MOST_MARKERS = 16;

  /** Series with intervals are set this share of the width apart, so that none hides another. */
  private static final double STAGGER = 0.012;

  /** More series than this would stand misleadingly far from their true x. */
  private static final int MOST_STAGGERED = 4;

  /** A long series gets a marker at about this many places, enough to identify it. */
  private static final int SPARSE_MARKERS = 7;

  /** The least distance between the horizontal axis's ticks, in points: room for a label. */
  private static final int TICK_SPACING = 80;

  /** XChart places its ticks within about this share of the chart's width. */
  private static final double TICKED_WIDTH = 0.58;

  /** Stands in for a limit of zero or less on a logarithmic axis: this factor below the mean. */
  private static final double OFF_THE_CHART = 1e6;

  /** The letters of category labels that fit side by side; with more, the labels are slanted. */
  private static final int LETTERS_ACROSS = 56;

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
        chart.categories().isEmpty() || chart.isByMethod()
            ? lines(chart, ordered)
            : bars(chart, ordered);
    plot.setTitle(chart.title());
    plot.setXAxisTitle(chart.x().label());
    plot.setYAxisTitle(chart.y().label());
    return plot;
  }

  private XYChart lines(Chart chart, List<Series> ordered) {
    XYChart plot = new XYChart(WIDTH, HEIGHT);
    style(plot.getStyler(), chart);
    DoubleSummaryStatistics across = chart.levels().summaryStatistics();
    scaleAcross(plot, chart, across);
    scaleUp(plot, chart.y().logarithmic(), AxisRange.of(chart));
    chart
        .reference()
        .ifPresent(
            reference ->
                plot.addSeries(
                        reference.label(),
                        new double[] {
                          plot.getStyler().getXAxisMin(), plot.getStyler().getXAxisMax()
                        },
                        new double[] {reference.level(), reference.level()})
                    .setMarker(SeriesMarkers.NONE)
                    .setLineColor(INK)
                    .setLineStyle(THIN));
    boolean staggered =
        chart.hasIntervals()
            && !chart.isByMethod()
            && ordered.size() <= MOST_STAGGERED
            // Series that share no x cannot hide each other.
            && chart.levels().distinct().count() < chart.levels().count();
    for (int i = 0; i < ordered.size(); i++) {
      double shift = staggered ? STAGGER * (i - (ordered.size() - 1) / 2.0) : 0;
      double[] x =
          ordered.get(i).points().keySet().stream()
              .mapToDouble(
                  at ->
                      chart.x().logarithmic()
                          ? at * Math.pow(across.getMax() / across.getMin(), shift)
                          : at + shift * (across.getMax() - across.getMin()))
              .toArray();
      addIntervals(plot, ordered.get(i), x, chart.y().logarithmic());
      addLine(plot, ordered.get(i), x);
    }
    return plot;
  }

  private static void scaleAcross(XYChart plot, Chart chart, DoubleSummaryStatistics range) {
    AxesChartStyler styler = plot.getStyler();
    if (chart.isByMethod()) {
      styler
          .setXAxisMin(range.getMin() - 0.5)
          .setXAxisMax(range.getMax() + 0.5)
          .setXAxisTicksVisible(false);
      return;
    }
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
    boolean whole = span >= 1 && chart.levels().allMatch(x -> x == Math.rint(x));
    // Ticks at least a unit apart, so that there is none at 4.5 components.
    styler
        .setXAxisMin(range.getMin())
        .setXAxisMax(range.getMax())
        .setXAxisTickMarkSpacingHint(
            whole ? (int) Math.max(TICK_SPACING, TICKED_WIDTH * WIDTH / span) : TICK_SPACING);
  }

  private static void scaleUp(AxesChart<?, ?> plot, boolean logarithmic, AxisRange extent) {
    AxesChartStyler styler = plot.getStyler();
    if (logarithmic) {
      LogScale scale = LogScale.spanning(extent.bottom(), extent.top());
      styler
          .setYAxisLogarithmic(true)
          .setYAxisLogarithmicDecadeOnly(false)
          .setYAxisMin(scale.min())
          .setYAxisMax(scale.max())
          .setYAxisTickLabelsFormattingFunction(scale::label)
          .setPlotGridHorizontalLinesVisible(false);
      scale.ticks().forEach(tick -> plot.addAnnotation(new AnnotationLine(tick, false, false)));
    } else {
      styler.setYAxisMin(extent.bottom()).setYAxisMax(extent.top());
    }
  }

  private void addLine(XYChart plot, Series series, double[] x) {
    Look look = palette.of(series.method());
    double[] y = series.points().values().stream().mapToDouble(Estimate::mean).toArray();
    plot.addSeries(unlisted("line", series), x, y)
        .setMarker(SeriesMarkers.NONE)
        .setLineColor(look.colour())
        .setLineStyle(look.line())
        .setShowInLegend(false);
    // A gap after each marker keeps this series, which the legend shows, from drawing lines.
    DoubleStream.Builder markerX = DoubleStream.builder();
    DoubleStream.Builder markerY = DoubleStream.builder();
    for (int i = 0; i < x.length; i += x.length > MOST_MARKERS ? x.length / SPARSE_MARKERS : 1) {
      markerX.add(x[i]).add(x[i]);
      markerY.add(y[i]).add(Double.NaN);
    }
    plot.addSeries(series.method(), markerX.build().toArray(), markerY.build().toArray())
        .setMarker(look.marker())
        .setMarkerColor(look.colour())
        .setLineColor(look.colour())
        .setLineStyle(look.line());
  }

  /** XChart's own error bars are symmetric, and fail below zero on a logarithmic axis. */
  private void addIntervals(XYChart plot, Series series, double[] at, boolean logarithmic) {
    List<Estimate> points = List.copyOf(series.points().values());
    boolean band = at.length > MOST_MARKERS;
    List<Double> x = new ArrayList<>();
    List<Double> y = new ArrayList<>();
    for (int i = 0; i < at.length; i++) {
      Estimate point = points.get(i);
      double low = logarithmic ? Math.max(point.low(), point.mean() / OFF_THE_CHART) : point.low();
      if (band) {
        x.addAll(i, List.of(at[i], at[i]));
        y.addAll(i, List.of(point.high(), low));
      } else {
        x.addAll(List.of(at[i], at[i], at[i]));
        y.addAll(List.of(low, point.high(), Double.NaN));
      }
    }
    Color colour = palette.of(series.method()).colour();
    plot.addSeries(unlisted("intervals", series), x, y)
        .setXYSeriesRenderStyle(band ? XYSeriesRenderStyle.PolygonArea : XYSeriesRenderStyle.Line)
        .setMarker(SeriesMarkers.NONE)
        .setLineColor(faded(colour, 170))
        .setLineStyle(band ? SeriesLines.NONE : new BasicStroke(1.3f))
        .setFillColor(faded(colour, 48))
        .setShowInLegend(false);
  }

  /** Names a series that the legend leaves out. XChart needs every name to be unique. */
  private static String unlisted(String part, Series series) {
    return part + "\n" + series.method();
  }

  private static Color faded(Color colour, int opacity) {
    return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), opacity);
  }

  private CategoryChart bars(Chart chart, List<Series> ordered) {
    CategoryChart plot = new CategoryChart(WIDTH, HEIGHT);
    style(plot.getStyler(), chart);
    int letters =
        chart.categories().stream().mapToInt(String::length).max().orElse(0)
            * chart.categories().size();
    plot.getStyler()
        .setAvailableSpaceFill(0.7)
        .setErrorBarsColor(INK)
        .setXAxisLabelRotation(letters > LETTERS_ACROSS ? 30 : 0);
    scaleUp(plot, false, AxisRange.of(chart).withZero());
    for (Series series : ordered) {
      List<Double> means =
          new ArrayList<>(Collections.nCopies(chart.categories().size(), Double.NaN));
      List<Double> halfWidths = new ArrayList<>(Collections.nCopies(means.size(), 0.0));
      series
          .points()
          .forEach(
              (at, point) -> {
                means.set(at.intValue(), point.mean());
                halfWidths.set(at.intValue(), point.halfWidth());
              });
      plot.addSeries(series.method(), chart.categories(), means, halfWidths)
          .setFillColor(faded(palette.of(series.method()).colour(), 190));
    }
    return plot;
  }

  private void style(AxesChartStyler styler, Chart chart) {
    // A letter is about 1/1.6 as wide as the font is high, so a long title shrinks to fit.
    float titleSize = Math.min(16, 1.6f * WIDTH / Math.max(1, chart.title().length()));
    styler
        .setAxisTitleFont(font.deriveFont(14f))
        .setAxisTickLabelsFont(font.deriveFont(13f))
        .setAxisTickLabelsColor(INK)
        .setAxisTicksLineVisible(false)
        .setAxisTicksMarksVisible(false)
        .setPlotTicksMarksVisible(false)
        .setPlotGridVerticalLinesVisible(false)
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
        .setPlotContentSize(0.92)
        .setAnnotationLineColor(GRID)
        .setAnnotationLineStroke(THIN)
        .setMarkerSize(9);
  }
}
