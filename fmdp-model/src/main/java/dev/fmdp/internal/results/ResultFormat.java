package dev.fmdp.internal.results;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The names in a result table. Any column that is not named here is a factor. */
public final class ResultFormat {
  /** What the column {@link #FORMAT} holds in the tables of this release. */
  public static final String CURRENT = "1";

  public static final String FORMAT = "format";
  public static final String EXPERIMENT = "experiment";
  public static final String METHOD = "method";
  public static final String SEED = "seed";
  public static final String MEASURE = "measure";
  public static final String VALUE = "value";
  public static final String HALF_WIDTH = "halfWidth";
  public static final String UNIT = "unit";
  public static final String STATUS = "status";
  public static final String NOTE = "note";
  public static final String RUN = "run";
  public static final String RUNS = "runs";
  public static final String SWEEP = "sweep";
  public static final String QUICK = "quick";
  public static final String SETTINGS = "settings";
  public static final String VERSION = "version";
  public static final String MACHINE = "machine";
  public static final String DESCRIPTION = "description";

  public static final List<String> BEFORE_FACTORS = List.of(FORMAT, EXPERIMENT, METHOD);
  public static final List<String> AFTER_FACTORS =
      List.of(
          SEED,
          MEASURE,
          VALUE,
          HALF_WIDTH,
          UNIT,
          STATUS,
          NOTE,
          RUN,
          RUNS,
          SWEEP,
          QUICK,
          SETTINGS,
          VERSION,
          MACHINE,
          DESCRIPTION);

  /** The columns of every table. */
  public static final List<String> STANDARD =
      Stream.concat(BEFORE_FACTORS.stream(), AFTER_FACTORS.stream()).toList();

  /** The status of a run whose size is beyond its method. */
  public static final String REFUSED = "refused";

  /** The unit of a measure that is 100 in a run that succeeds, and 0 in one that does not. */
  public static final String SHARE_OF_RUNS = "% of runs";

  private ResultFormat() {}

  /** Returns the note by which a timing says what its solver guarantees, such as "optimal". */
  public static String guaranteeNote(String guarantee) {
    return "guarantee: " + guarantee.toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
