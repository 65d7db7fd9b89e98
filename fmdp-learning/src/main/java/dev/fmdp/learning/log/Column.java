package dev.fmdp.learning.log;

import dev.fmdp.internal.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a column of a log can hold. Each is found by its usual headings, or named by the user. */
public enum Column {
  /** The component's name. */
  ID(
      "(component|asset|element|segment|slab|unit|item|machine|panel|pipe|span)(id|no|nr|number|code)",
      "component|asset|element|segment|slab|unit|item|machine|panel|pipe|span",
      "((track|road|pipe)?(section|segment)|equipment|structure|bridge|part)(id|no|nr|number|code)?",
      "id|identifier",
      "(component|asset|element|segment|section|equipment|)name|tag|no|nr|number"),
  /** When it was inspected: a year, a number or a date. */
  TIME(
      "(inspection|survey)(year|yr|round)|epoch|round",
      "(inspection|insp|survey)date|dateofinspection|(date)?(inspected|surveyed)(on|at)?",
      "date",
      "year|yr",
      "(inspection)?time|timestamp|datetime|period|inspection|step|t",
      "quarter|month|week|day"),
  /** The grade or measurement that the inspection found. */
  STATE(
      "(condition)?(state|grade|rating)|condition",
      "(condition)?(score|class|index|level)|status|health|pci|iri|roughness|measurement|reading|value"),
  /** What was done after the inspection. */
  ACTION(
      "(maintenance)?action(taken)?",
      "maint(enance)?|treatment|intervention|repair|works?(done|carriedout|performed)?"),
  /** Where the component is, or starts, along its route. */
  POSITION(
      "pos(ition)?(km|m|mi|ft)?",
      "(from|start|begin)?" + Marker.ANY + "(from|start|begin)?(km|m)?|(from|start|begin)(m|mi|ft)",
      "location|sequence|seq|from"),
  /** Where the component ends, which shows gaps exactly. */
  END(
      "(to|end)(position|pos|"
          + Marker.ANY
          + ")?(km|m|mi|ft)?|(position|pos|"
          + Marker.ANY
          + ")(to|end)(km|m)?"),
  /** Which of the template's types the component has. */
  TYPE("(component|asset)?type"),
  /** The road, track or line. Components on different routes are never neighbours. */
  ROUTE("(route|road|highway|corridor|track)(id|name|no|nr|number|code)?"),
  /** The carriageway or lane, which splits a route further. */
  DIRECTION("direction|carriageway");

  /** Apart, because an enum's constants cannot use its own later fields. */
  private static final class Marker {
    static final String ANY =
        "(chainage|station|mp|kp|(mile|km|kilomet(re|er))(post|point|marker)?)";
  }

  private static final Pattern RECORD_NUMBER =
      Pattern.compile("(inspection|inspector|survey|record|row)id");
  private static final Pattern LENGTH_UNIT = Pattern.compile("[(\\[](km|m|mi|ft)[)\\]]");
  private static final Pattern NOT_A_NAME =
      Pattern.compile("\\([^()]*+\\)|\\[[^\\[\\]]*+]|[^\\p{L}\\p{N}]");
  private static final Pattern ENDS_IN_ID = Pattern.compile("(?i:[ _.-]id)$|\\p{Ll}I[dD]$");

  @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
  private final List<Pattern> usualNames;

  Column(String... usualNames) {
    this.usualNames = Arrays.stream(usualNames).map(Pattern::compile).toList();
  }

  /** Returns the command-line option that names this column, such as {@code --id-column}. */
  public String option() {
    return "--" + word() + "-column";
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns how well a heading suits this column: 0 for not at all, and more for better. */
  int fit(String heading) {
    String name = bare(heading);
    // "Start" may be a time, but "Start (km)" is a place.
    String withUnit =
        this == POSITION && (name.equals("start") || name.equals("begin"))
            ? bare(LENGTH_UNIT.matcher(Words.fold(heading)).replaceAll("$1"))
            : name;
    for (int rank = 0; rank < usualNames.size(); rank++) {
      if (usualNames.get(rank).matcher(withUnit).matches()) {
        return usualNames.size() - rank + 1;
      }
    }
    return this == ID
            && ROUTE.fit(heading) == 0
            && !RECORD_NUMBER.matcher(name).matches()
            && ENDS_IN_ID.matcher(heading).find()
        ? 1
        : 0;
  }

  /** Returns a heading without its case, punctuation and bracketed unit. */
  static String bare(String heading) {
    return NOT_A_NAME.matcher(Words.fold(heading)).replaceAll("");
  }
}
