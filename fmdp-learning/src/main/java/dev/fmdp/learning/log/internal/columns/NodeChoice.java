package dev.fmdp.learning.log.internal.columns;

import static dev.fmdp.learning.log.internal.columns.Assignment.those;

import dev.fmdp.internal.text.Names;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.Role;
import dev.fmdp.model.Template;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Takes the two columns that name a network's nodes. They are never guessed, as they decide the
 * layout, but likely ones are offered.
 */
final class NodeChoice {
  private static final String NODE =
      "(node|manhole|mh|junction|jct|intersection|vertex|chamber|pit|structure|bus)";
  private static final String NUMBER = "(id|no|nr|number|name|ref|code)?";
  private static final String FIRST = "(from|start|begin|upstream|up|us|u|source|f|a|1)";
  private static final String SECOND = "(to|end|downstream|down|dn|ds|d|target|t|b|2)";

  /** For each end, the headings that say "node", and those that would also suit a position. */
  private static final List<Pattern> PLAIN = List.of(plain(FIRST), plain(SECOND));

  private static final List<Pattern> VAGUE =
      List.of(Pattern.compile(FIRST + NUMBER), Pattern.compile(SECOND + NUMBER));

  private final Assignment columns;

  NodeChoice(Assignment columns) {
    this.columns = columns;
  }

  private static Pattern plain(String side) {
    return Pattern.compile(side + NODE + NUMBER + "|" + NODE + NUMBER + side + NUMBER);
  }

  /** Returns whether a heading plainly names a node, whose numbers are no positions or grades. */
  static boolean namesNode(String heading) {
    return PLAIN.stream().anyMatch(usual -> usual.matcher(Headings.bare(heading)).matches());
  }

  void choose(@Nullable Template template, Remarks remarks) {
    if (columns.options.hasNodes()) {
      take(Role.FROM_NODE);
      take(Role.TO_NODE);
      columns.sample.setEnds(columns.index(Role.FROM_NODE), columns.index(Role.TO_NODE));
      return;
    }
    if (template != null && template.terms().network() && columns.table.hasGeometry()) {
      int last = columns.index(Role.GEOMETRY);
      columns.take(Role.FROM_NODE, last - 2);
      columns.take(Role.TO_NODE, last - 1);
      columns.sample.setEnds(last - 2, last - 1);
      return;
    }
    String plain = offer(PLAIN);
    if (template != null && template.terms().network()) {
      throw columns.table.error(
          columns.header,
          "the template's layout is a network, so the log must name the two ends of each"
              + " component; add "
              + advice());
    } else if (template == null && !plain.isEmpty()) {
      remarks.note("for a network, in which those that share an end are neighbours, add " + plain);
    } else if (template != null && !template.terms().independent() && !plain.isEmpty()) {
      remarks.warn(
          "columns that may show the layout",
          () ->
              columns.table.source
                  + ": two columns look like the ends of each component, so the neighbours may be"
                  + " wrong; for a network, put 'layout: network' in the template and add "
                  + plain
                  + ", or else leave them out with --ignore-column");
    }
  }

  private void take(Role end) {
    String named = columns.options.columns().getOrDefault(end, "");
    List<Integer> found = columns.names.find(named);
    String cause;
    if (found.isEmpty()) {
      cause = "there is no column " + Names.quote(named);
    } else if (found.size() > 1) {
      cause = Names.quote(named) + " matches the columns " + columns.names.quoted(found);
    } else if (found.get(0) == columns.index(Role.FROM_NODE)) {
      cause = "both names mean the column " + columns.names.quoted(found);
    } else {
      columns.take(end, found.get(0));
      return;
    }
    throw columns.table.error(columns.header, end.option() + ": " + cause + "; try " + advice());
  }

  private String advice() {
    String likely = offer(PLAIN).isEmpty() ? offer(VAGUE) : offer(PLAIN);
    return likely.isEmpty()
        ? "--node-columns A,B with two of " + columns.names.quoted(columns.all())
        : likely;
  }

  /** Returns the option for the first two columns with such headings, or a blank. */
  private String offer(List<Pattern> ends) {
    List<Integer> from = headed(ends.get(0));
    List<Integer> to = headed(ends.get(1));
    return from.isEmpty() || to.isEmpty() ? "" : columns.names.nodes(from.get(0), to.get(0));
  }

  private List<Integer> headed(Pattern usual) {
    return those(
        columns.options.hasNodes() ? columns.all() : columns.free(),
        column -> usual.matcher(Headings.bare(columns.header.cell(column))).matches());
  }
}
