package dev.fmdp.reports.output;

import static j2html.TagCreator.body;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.footer;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.head;
import static j2html.TagCreator.html;
import static j2html.TagCreator.main;
import static j2html.TagCreator.meta;
import static j2html.TagCreator.rawHtml;
import static j2html.TagCreator.small;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.style;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.text;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.title;
import static j2html.TagCreator.tr;

import dev.fmdp.internal.files.AtomicFiles;
import dev.fmdp.model.Version;
import j2html.tags.DomContent;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** The frame of a self-contained page. Content is built as a tree, so text is always escaped. */
public final class Html {
  private Html() {}

  /** Writes a page that needs no other file, script or network. */
  public static void write(Path file, String heading, DomContent... content) {
    write(file, heading, UnaryOperator.identity(), content);
  }

  /** Writes a page in other words, as of years for epochs. */
  public static void write(
      Path file, String heading, UnaryOperator<String> wording, DomContent... content) {
    DomContent page =
        html(
                head(
                    meta().withCharset("utf-8"),
                    meta().withName("viewport").withContent("width=device-width, initial-scale=1"),
                    title(heading),
                    style(rawHtml(styleSheet()))),
                body(
                    main(h1(heading)).with(content),
                    footer("Made by fmdp " + Version.current() + ".")))
            .withLang("en");
    AtomicFiles.writeString(file, "<!DOCTYPE html>\n" + wording.apply(page.render()) + "\n");
  }

  /** Returns a table that scrolls sideways on a narrow screen. */
  public static DomContent grid(
      String cssClass, List<String> headings, List<? extends DomContent> rows) {
    return div(table(thead(tr(each(headings, heading -> th(heading)))), tbody().with(rows))
            .withClass(cssClass))
        .withClass("scroll");
  }

  /** Returns a headline figure, with its name above and a detail below. */
  public static DomContent tile(String name, String figure, String detail) {
    return div(text(name), strong(figure), small(detail)).withClass("tile");
  }

  private static String styleSheet() {
    try (InputStream in = Objects.requireNonNull(Html.class.getResourceAsStream("page.css"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
