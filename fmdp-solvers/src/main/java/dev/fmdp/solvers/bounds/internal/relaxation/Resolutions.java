package dev.fmdp.solvers.bounds.internal.relaxation;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.internal.work.Work;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses how finely to cut a bound, by the {@link Work} and the memory that its climb would take.
 */
public final class Resolutions {
  /**
   * The {@link Work} of a whole climb: for a register in one lane, for starting its loops, and for
   * a parameter.
   */
  private static final double PER_REGISTER = 3e3;

  private static final double PER_LOOP = 6e4;
  private static final double PER_PARAMETER = 5e4;

  /**
   * A parameter's own numbers with L-BFGS's; and a register's terms, while its trellis is built.
   */
  public static final double BYTES_PER_PARAMETER = 100;

  private static final double BYTES_PER_REGISTER = 200;

  /** A width of a {@link Relaxation}, and a number of {@link Phases}. */
  record Resolution(int width, int phases) {}

  private final Model model;
  private final Relaxation relaxation;
  private final int narrowest;
  private final int widest;
  private final int phases;
  private final int usual;
  private final int fewest;
  private final Map<Integer, Relaxation.Size> sizes = new HashMap<>();

  /** Keeps to the widths in a range, and to a number of phases unless that is 0. */
  public Resolutions(Model model, Relaxation relaxation, int narrowest, int widest, int phases) {
    this.model = model;
    this.relaxation = relaxation;
    this.narrowest = narrowest;
    this.widest = widest;
    this.phases = phases;
    usual = Phases.usual(model);
    fewest = (usual + 3) / 4;
  }

  Relaxation relaxation() {
    return relaxation;
  }

  /**
   * Returns the usual resolution, or the nearest that takes at most these seconds, or else the
   * least. One more in width is worth three quarters of the phases. If it {@code leavesRoom}, it
   * gives up that many so that a wider one may follow. If it is {@code hurried}, it gives up all
   * phases but one before any width, which the policy needs more.
   */
  Resolution first(double seconds, boolean leavesRoom, boolean hurried) {
    int width = Math.max(narrowest, Math.min(widest, relaxation.usual()));
    double reserved =
        leavesRoom && width < widest
            ? work(between(width + 1, fewest, fewest).findFirst().orElseThrow()) / Work.PER_SECOND
            : seconds;
    Stream<Resolution> sparing =
        between(width, usual, fewest).filter(each -> fits(each, seconds - reserved));
    Stream<Resolution> any =
        IntStream.of(hurried ? 1 : fewest, 1)
            .boxed()
            .flatMap(
                least ->
                    IntStream.iterate(width, each -> each >= narrowest, each -> each - 1)
                        .boxed()
                        .flatMap(each -> between(each, usual, least)))
            .filter(each -> fits(each, seconds));
    return sparing
        .findFirst()
        .or(any::findFirst)
        .orElseGet(() -> between(narrowest, 1, 1).findFirst().orElseThrow());
  }

  /**
   * Returns the next wider one: with as many phases as take {@code seconds}, or else with few, if
   * that takes at most the {@code longest}.
   */
  Optional<Resolution> wider(Resolution last, double seconds, double longest) {
    return between(last.width + 1, usual, fewest)
        .filter(
            each ->
                each.width <= widest
                    && fits(each, each.phases > fewest && phases == 0 ? seconds : longest))
        .findFirst();
  }

  private Stream<Resolution> between(int width, int most, int fewest) {
    return (phases > 0
            ? IntStream.of(phases)
            : IntStream.iterate(most, count -> count >= fewest, count -> count - 1))
        .mapToObj(count -> new Resolution(width, Math.min(count, Phases.most(model))));
  }

  private boolean fits(Resolution resolution, double seconds) {
    return work(resolution) <= seconds * Work.PER_SECOND && Work.fits(bytes(resolution));
  }

  /** The first epoch's slack counts as a fraction of a phase. */
  double work(Resolution resolution) {
    Relaxation.Size size = sizes.computeIfAbsent(resolution.width, relaxation::size);
    return (resolution.phases + 0.2)
            * (PER_REGISTER * size.registers() + PER_PARAMETER * size.parameters())
        + PER_LOOP * size.distinct();
  }

  double bytes(Resolution resolution) {
    Relaxation.Size size = sizes.computeIfAbsent(resolution.width, relaxation::size);
    return (resolution.phases + 0.5) * BYTES_PER_PARAMETER * size.parameters()
        + BYTES_PER_REGISTER * size.distinct();
  }
}
