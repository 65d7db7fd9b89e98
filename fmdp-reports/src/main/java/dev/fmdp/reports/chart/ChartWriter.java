package dev.fmdp.reports.chart;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import dev.fmdp.internal.files.AtomicFiles;
import j2html.TagCreator;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.knowm.xchart.internal.chartpart.IChart;

/** Writes charts as SVG, PNG and CSV. Safe to share between threads. */
public final class ChartWriter {
  /** Enough for 300 dots per inch at the width of a journal's column. */
  private static final int PIXELS_PER_POINT = 2;

  private static final Pattern NEEDLESS_DIGITS = Pattern.compile("(?<=\\.\\d\\d)\\d+");
  private static final Pattern PATH = Pattern.compile(" d=\"[^\"]*\"");
  private static final Pattern CLIP = Pattern.compile("clip-?\\d+");

  private final Plotter plotter;
  private final Path folder;

  /** Makes a writer into a folder that exists. */
  public ChartWriter(Palette palette, Path folder) {
    this.plotter = new Plotter(palette, ChartFont.load());
    this.folder = folder;
  }

  /** Writes a chart's three files, and returns an {@code svg} element for a page to include. */
  public String write(Chart chart) {
    String svg = svg(chart);
    AtomicFiles.writeString(folder.resolve(chart.name() + ".svg"), svg);
    AtomicFiles.write(
        folder.resolve(chart.name() + ".png"), out -> writePng(image(plotter.plot(chart)), out));
    chart.writeCsv(folder.resolve(chart.name() + ".csv"));
    return svg;
  }

  /** Given a plain stream, ImageIO would go through a temporary file. */
  private static void writePng(BufferedImage image, OutputStream out) throws IOException {
    try (ImageOutputStream png = new MemoryCacheImageOutputStream(out)) {
      ImageIO.write(image, "png", png);
    }
  }

  private static BufferedImage image(IChart plot) {
    BufferedImage image =
        new BufferedImage(
            Plotter.WIDTH * PIXELS_PER_POINT,
            Plotter.HEIGHT * PIXELS_PER_POINT,
            BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    plot.paint(graphics, Plotter.WIDTH, Plotter.HEIGHT);
    graphics.dispose();
    return image;
  }

  private String svg(Chart chart) {
    VectorGraphics2D graphics = new VectorGraphics2D();
    plotter.plot(chart).paint(graphics, Plotter.WIDTH, Plotter.HEIGHT);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      new SVGProcessor()
          .getDocument(graphics.getCommands(), new PageSize(Plotter.WIDTH, Plotter.HEIGHT))
          .writeTo(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return tidy(bytes.toString(StandardCharsets.UTF_8), chart);
  }

  /** Shortens the drawing, makes its ids repeatable and unique in a page, and gives it a title. */
  private static String tidy(String document, Chart chart) {
    String body = document.substring(document.indexOf('>', document.indexOf("<svg")) + 1);
    body =
        PATH.matcher(body).replaceAll(path -> NEEDLESS_DIGITS.matcher(path.group()).replaceAll(""));
    Map<String, String> ids = new HashMap<>();
    body =
        CLIP.matcher(body)
            .replaceAll(
                id -> ids.computeIfAbsent(id.group(), unused -> chart.name() + "_" + ids.size()));
    String words =
        chart.title()
            + ": "
            + chart.y().label()
            + " against "
            + chart.x().label()
            + ", for "
            + chart.series().stream().map(Chart.Series::method).collect(Collectors.joining(", "));
    return String.format(
        Locale.ROOT,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%1$d\" height=\"%2$d\" viewBox=\"0 0"
            + " %1$d %2$d\" role=\"img\">%3$s%4$s",
        Plotter.WIDTH,
        Plotter.HEIGHT,
        TagCreator.title(words.replaceAll("\\p{Cntrl}", " ")).render(),
        body);
  }
}
