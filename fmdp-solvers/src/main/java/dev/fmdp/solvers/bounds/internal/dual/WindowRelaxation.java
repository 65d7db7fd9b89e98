package dev.fmdp.solvers.bounds.internal.dual;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.bounds.internal.ascent.SmoothingSchedule;
import dev.fmdp.solvers.bounds.internal.relaxation.Phases;
import dev.fmdp.solvers.bounds.internal.relaxation.Relaxation;
import dev.fmdp.solvers.bounds.internal.relaxation.Resolution;
import dev.fmdp.solvers.bounds.internal.relaxation.Scope;
import dev.fmdp.solvers.bounds.internal.relaxation.SmoothedClimb;
import dev.fmdp.solvers.internal.component.Standalone;
import dev.fmdp.solvers.internal.costs.Limit;
import dev.fmdp.solvers.internal.costs.ModelCosts;
import dev.fmdp.solvers.internal.work.Work;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The bounds for a line, a ring or independent components: {@link WindowBound}s of any width. */
public final class WindowRelaxation implements Relaxation {
  /**
   * With no time limit the climbs may take a second, and more for each component, up to the most.
   */
  private static final double SECONDS_PER_COMPONENT = 0.12;

  private static final double MOST_SECONDS = 90;

  /**
   * A first climb of several phases takes at most this share, which leaves room for a wider one.
   */
  private static final double FIRST_SHARE = 0.55;

  /** A climb takes about ten temperatures, with about 32 passes at each. */
  private static final int PASSES = 320;

  /** More phases than this gain next to nothing. */
  private static final int MOST_PHASES = 20;

  /** Below this width a set-up can be shared in ways that the relaxation cannot refute. */
  private static final int FIRST_WIDTH = 3;

  /** U is wider than V while it sees less than a neighbourhood, up to this multiple of the work. */
  private static final double WIDER_AFTER_WORK = 4;

  /** The components in a sample to start from, and what smoothing may cost its shared weights. */
  private static final int SAMPLE = 128;

  private static final double SHARED_SMOOTHING = 0.25;

  /** A point to climb from, at a temperature. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Start(WindowBound bound, double[] point, double temperature) {}

  private final Scope scope;
  private final Model model;
  private final WindowSizing sizing;
  private final int width;
  private final int phases;

  /**
   * The sample for a {@link PiecewiseFit}, if the system is long enough and one can be cut from it.
   */
  private final Optional<Scope> sample;

  /** The top of the last climb at its first temperature. */
  private @Nullable Start coarser;

  /** Takes the width and the phases that the user fixed, or 0 to choose. */
  public WindowRelaxation(SolveRequest request, int width, int phases) {
    this.width = width;
    this.phases = phases;
    scope = Scope.of(request);
    model = request.model();
    sizing = new WindowSizing(model);
    sample =
        model.size() > 8 * PiecewiseFit.SAMPLE
            ? scope.sample(PiecewiseFit.SAMPLE)
            : Optional.empty();
  }

  @Override
  public double allowance() {
    return Math.min(MOST_SECONDS, 1 + SECONDS_PER_COMPONENT * model.size());
  }

  /** Phases give way before width does, so one phase may take all the time. */
  @Override
  public Resolution first(double limit) {
    double seconds = Math.min(limit, allowance());
    int widest = width > 0 ? width : Math.min(widest(), Math.max(FIRST_WIDTH, neighbourhood()));
    return IntStream.iterate(widest, each -> each >= Math.max(1, width), each -> each - 1)
        .boxed()
        .flatMap(each -> withPhases(each, Phases.usual(model), 1))
        .filter(level -> isAffordable(level, seconds * (level.phases() > 1 ? FIRST_SHARE : 1)))
        .findFirst()
        .orElseGet(() -> level(Math.max(1, width), Math.max(1, phases)));
  }

  /**
   * One more in width is worth three quarters of the phases. Failing that, many more phases are
   * worth a climb.
   */
  @Override
  public Stream<Resolution> finer(Resolution last) {
    Stream<Resolution> wider =
        width > 0 || last.width() >= widest()
            ? Stream.empty()
            : withPhases(
                last.width() + 1,
                Math.max(last.phases(), Phases.usual(model)),
                (last.phases() + 3) / 4);
    return Stream.concat(
        wider,
        withPhases(last.width(), 3 * last.phases(), 2 * last.phases())
            .filter(level -> level.phases() > last.phases() && level.phases() <= MOST_PHASES));
  }

  private Stream<Resolution> withPhases(int ownWidth, int most, int fewest) {
    return phases > 0
        ? Stream.of(level(ownWidth, phases))
        : IntStream.iterate(most, count -> count >= fewest, count -> count - 1)
            .mapToObj(count -> level(ownWidth, count));
  }

  /** Returns the widest window that can tell anything. */
  private int widest() {
    return ModelCosts.tiesNeighbours(model) ? sizing.longestStretch() : 1;
  }

  private int neighbourhood() {
    return 2 * model.maxRadius() + 1;
  }

  /** Returns the resolution with this width of V, and a width of U to suit. */
  Resolution level(int ownWidth, int count) {
    int own = Math.min(ownWidth, model.size());
    Resolution level = new Resolution(own, own, Math.min(count, Phases.most(model)));
    double allowed = WIDER_AFTER_WORK * sizing.work(level);
    for (int after = own + 1; after <= Math.min(model.size(), neighbourhood()); after++) {
      Resolution wider = new Resolution(own, after, level.phases());
      level = sizing.work(wider) <= allowed ? wider : level;
    }
    return level;
  }

  /** That is for what is too much to fit at once, as it gives up a little of the bound. */
  private boolean isPiecewise(Resolution level) {
    return sample.isPresent()
        && SharedWeights.suits(model, level.afterWidth(), PiecewiseFit.SAMPLE)
        && (PASSES * sizing.work(level) > MOST_SECONDS / 2 * Work.PER_SECOND
            || !Work.fits(sizing.bytes(level, true)));
  }

  @Override
  public double work(Resolution level) {
    return sizing.work(level)
        * (isPiecewise(level)
            ? PiecewiseFit.PASSES + 2.0 * PASSES * PiecewiseFit.SAMPLE / model.size()
            : PASSES);
  }

  @Override
  public double bytes(Resolution level) {
    return sizing.bytes(level, !isPiecewise(level));
  }

  @Override
  public Climb start(Resolution level, int mostSteps) {
    if (isPiecewise(level)) {
      coarser = null;
      return new PiecewiseFit(scope, sample.orElseThrow(), level);
    }
    Start first = firstPoint(new WindowBound(scope, level), level);
    first.bound.alignMessages(first.point, first.temperature);
    SmoothingSchedule schedule =
        new SmoothingSchedule(
            first.bound, first.point, first.temperature, mostSteps, true, scope.request());
    Climb climb =
        new SmoothedClimb(first.bound, schedule, left -> SmoothingSchedule.USUAL_PATIENCE);
    climb.cool();
    coarser = new Start(first.bound, schedule.top().clone(), schedule.temperature());
    return climb;
  }

  /**
   * The prices, and the values that move with them, take many steps at high temperatures, since
   * steps are only as long as the temperature. A long system takes those steps on a sample; but not
   * under a budget, whose early prices depend too much on the sample's own backlog.
   */
  private Start firstPoint(WindowBound bound, Resolution level) {
    Optional<Scope> few =
        model.size() >= 5 * SAMPLE
                && !Limit.isBudgeted(model)
                && SharedWeights.suits(model, level.afterWidth(), SAMPLE)
            ? scope.sample(SAMPLE)
            : Optional.empty();
    if (few.isPresent()) {
      SharedFit fit = new SharedFit(few.get(), level, SHARED_SMOOTHING);
      return new Start(bound, fit.start(bound), fit.temperature());
    }
    if (coarser != null && coarser.bound.basis().afterAction().width() <= level.afterWidth()) {
      return new Start(
          bound, FirstPoints.widened(bound, coarser.bound, coarser.point), coarser.temperature);
    }
    double[][] values = Standalone.values(model);
    return new Start(
        bound,
        FirstPoints.standalone(bound, values),
        SmoothingSchedule.firstTemperature(model, values));
  }

  @Override
  public String describe(Resolution level) {
    return "windows of width " + level.width();
  }
}
