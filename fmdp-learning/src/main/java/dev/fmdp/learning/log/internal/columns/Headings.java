package dev.fmdp.learning.log.internal.columns;

import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.Role;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Judges what a column holds by its heading alone. */
final class Headings {
  /** The fit of a heading that only hints at a role, such as one that ends in ID. */
  static final int VAGUE = 1;

  private static final String MARKER =
      "(chainage|station|mp|kp|(mile|km|kilomet(re|er))(post|point|marker)?)";
  private static final Pattern RECORD_NUMBER =
      Pattern.compile("(inspection|inspector|survey|record|row)id");
  private static final Pattern LENGTH_UNIT = Pattern.compile("[(\\[](km|m|mi|ft)[)\\]]");
  private static final Pattern NOT_A_NAME =
      Pattern.compile("\\([^()]*+\\)|\\[[^\\[\\]]*+]|[^\\p{L}\\p{N}]");
  private static final Pattern ENDS_IN_ID = Pattern.compile("(?i:[ _.-]id)$|\\p{Ll}I[dD]$");

  private static final Pattern BETWEEN_WORDS = Pattern.compile("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})");
  private static final Pattern LATITUDE = Pattern.compile("lat|.*latitud.*");
  private static final Pattern LONGITUDE = Pattern.compile("lon|lng|long|.*longitud.*");

  private static final Map<Role, List<Pattern>> USUAL =
      Arrays.stream(Role.values())
          .collect(
              Collectors.toMap(
                  column -> column, column -> usual(column).map(Pattern::compile).toList()));

  /** Words that lean towards a role. They only order columns whose values suit it equally. */
  private static final Map<Role, Pattern> HINTS =
      Map.of(
          Role.ID, Pattern.compile("id|number|no|nr|ref|name"),
          Role.TIME, Pattern.compile("date|insp.*|survey.*|visit.*"),
          Role.STATE, Pattern.compile("cond|condition|rating|grade|score|health|pci|iri|overall"));

  private static final Pattern ANY_UNIT =
      Pattern.compile("(?i)[(\\[](k?m|mi|ft|%|met[er]+s?)\\.?[)\\]]");

  private Headings() {}

  static boolean hints(Role role, String heading) {
    Pattern usual = HINTS.get(role);
    return usual != null && words(heading).stream().anyMatch(usual.asMatchPredicate());
  }

  /** Returns patterns for a column's usual {@link #bare} headings, the most telling first. */
  private static Stream<String> usual(Role column) {
    return switch (column) {
      case ID ->
          Stream.of(
              "(component|asset|element|segment|slab|unit|item|machine|panel|pipe|span)(id|no|nr|number|code)",
              "component|asset|element|segment|slab|unit|item|machine|panel|pipe|span",
              "((track|road|pipe)?(section|segment)|equipment|structure|bridge|part)(id|no|nr|number|code)?",
              "id|identifier",
              "(component|asset|element|segment|section|equipment|)name|tag|no|nr|number");
      case TIME ->
          Stream.of(
              "(inspection|survey)(year|yr|round)|epoch|round",
              "(inspection|insp|survey)date|dateofinspection|(date)?(inspected|surveyed)(on|at)?",
              "date",
              "year|yr",
              "(inspection)?time|timestamp|datetime|period|inspection|step|t",
              "quarter|month|week|day");
      case STATE ->
          Stream.of(
              "(condition)?(state|grade|rating)|condition",
              "(condition)?(score|class|index|level)|status|health|pci|iri|roughness|measurement|reading|value");
      case ACTION ->
          Stream.of(
              "(maintenance)?action(taken)?",
              "maint(enance)?|treatment|intervention|repair|works?(done|carriedout|performed)?");
      case POSITION ->
          Stream.of(
              "pos(ition)?(km|m|mi|ft)?",
              "(from|start|begin)?"
                  + MARKER
                  + "(from|start|begin)?(km|m)?|(from|start|begin)(m|mi|ft)",
              "location|sequence|seq|from");
      case END ->
          Stream.of(
              "(to|end)(position|pos|"
                  + MARKER
                  + ")?(km|m|mi|ft)?|(position|pos|"
                  + MARKER
                  + ")(to|end)(km|m)?");
      case TYPE -> Stream.of("(component|asset)?type");
      case ROUTE -> Stream.of("(route|road|highway|corridor|track)(id|name|no|nr|number|code)?");
      case DIRECTION -> Stream.of("direction|carriageway");
      case AGE -> Stream.of("(pipe|asset|bridge|pavement|component)?age(inyears|years)?|alter");
      case BUILT -> Stream.of(".*(built|install|constructed|laid|baujahr).*");
      case SIZE, GEOMETRY, LATITUDE, LONGITUDE, FROM_NODE, TO_NODE -> Stream.empty();
    };
  }

  /** Returns how well a heading suits a column: 0 for not at all, and more for better. */
  static int fit(Role column, String heading) {
    if (column == Role.LATITUDE || column == Role.LONGITUDE) {
      return column == Role.LATITUDE
          ? fitAxis(heading, LATITUDE, "y")
          : fitAxis(heading, LONGITUDE, "x");
    }
    List<Pattern> usualNames = Objects.requireNonNull(USUAL.get(column));
    String name = bare(heading);
    // "Start" may be a time, but "Start (km)" is a place.
    String withUnit =
        column == Role.POSITION && (name.equals("start") || name.equals("begin"))
            ? bare(LENGTH_UNIT.matcher(Words.fold(heading)).replaceAll("$1"))
            : name;
    for (int rank = 0; rank < usualNames.size(); rank++) {
      if (usualNames.get(rank).matcher(withUnit).matches()) {
        return usualNames.size() - rank + 1;
      }
    }
    return column == Role.ID
            && fit(Role.ROUTE, heading) == 0
            && !RECORD_NUMBER.matcher(name).matches()
            && ENDS_IN_ID.matcher(heading).find()
        ? VAGUE
        : 0;
  }

  private static int fitAxis(String heading, Pattern usual, String letter) {
    List<String> words = ANY_UNIT.matcher(heading).find() ? List.of() : words(heading);
    return words.stream().anyMatch(usual.asMatchPredicate())
        ? VAGUE + 1
        : words.contains(letter) ? VAGUE : 0;
  }

  /** Returns a heading's words in lower case, also where they are run together as in StartLat. */
  static List<String> words(String heading) {
    return BETWEEN_WORDS.splitAsStream(heading).map(Words::fold).toList();
  }

  /** Returns a heading without its case, punctuation and bracketed unit. */
  static String bare(String heading) {
    return NOT_A_NAME.matcher(Words.fold(heading)).replaceAll("");
  }
}
