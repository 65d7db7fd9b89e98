package dev.fmdp.solvers.bounds.internal.dual;

import dev.fmdp.solvers.internal.chain.SiteChoices;
import dev.fmdp.solvers.internal.chain.Sites;
import dev.fmdp.solvers.internal.lanes.Lanes;
import dev.fmdp.solvers.internal.lanes.Rows;
import dev.fmdp.solvers.internal.lanes.SoftMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * The forward-backward algorithm of {@link SlackChain}, on like {@link Piece}s at once: every
 * number there is a row of {@link Lanes} here. It holds one thread's working rows, so it is not
 * thread-safe.
 */
final class SlackBatch {
  /** Fewer lanes than this are slower than one piece at a time. */
  private static final int FEWEST_LANES = 16;

  /** The most numbers that a batch keeps between its two sweeps. */
  private static final int MOST_KEPT = 1 << 22;

  private final Sites sites;
  private final Rows table = new Rows();
  private final Rows spareTable = new Rows();
  private final Rows ownTable = new Rows();
  private Rows current = new Rows();
  private Rows following = new Rows();

  /**
   * By site, history and choice: its Gibbs weight. After a history's choices comes their sum, its
   * scale.
   */
  private final Rows weights = new Rows();

  /**
   * By choice, without and then with a set-up: its cost on the way back, and its chance on the way
   * forward.
   */
  private final Rows byChoice = new Rows();

  private final double[] ones = DoubleStream.generate(() -> 1).limit(Lanes.MOST).toArray();

  SlackBatch(Sites sites) {
    this.sites = sites;
  }

  /** Sorts pieces into batches, the most work first. A piece with too few like it stands alone. */
  static List<Piece[]> sort(List<Piece> pieces) {
    Map<List<Stage>, List<Piece>> alike = new LinkedHashMap<>();
    pieces.forEach(
        piece -> alike.computeIfAbsent(piece.stages(), unseen -> new ArrayList<>()).add(piece));
    List<Piece[]> batches = new ArrayList<>();
    alike.forEach(
        (stages, all) -> {
          int lanes = Math.min(Math.min(Lanes.MOST, all.size()), MOST_KEPT / kept(stages));
          Lanes.split(all, lanes < FEWEST_LANES ? 1 : lanes)
              .forEach(batch -> batches.add(batch.toArray(Piece[]::new)));
        });
    batches.sort(Comparator.comparingInt(batch -> -batch.length * kept(batch[0].stages())));
    return batches;
  }

  private static int kept(List<Stage> stages) {
    return stages.stream().mapToInt(SlackBatch::kept).sum();
  }

  private static int kept(Stage stage) {
    return stage.histories * (stage.choices + 1);
  }

  /** Smooths pieces that have the same stages. */
  void smooth(Piece[] pieces, Pass pass) {
    int lanes = pieces.length;
    List<Stage> stages = pieces[0].stages();
    int startSize = stages.get(0).histories;
    int endSize = pieces[0].slack.stages()[sites.wrap(pieces[0].segment.to())].histories;
    int histories =
        Math.max(endSize, stages.stream().mapToInt(stage -> stage.histories).max().orElseThrow());
    current.reserve(histories, lanes);
    following.reserve(histories, lanes);
    int row = kept(stages);
    weights.reserve(row, lanes);
    Lanes.clear(current.rows, endSize, lanes);
    for (int lane = 0; lane < lanes; lane++) {
      load(pass.point(), pieces[lane].segment.endMessage(), -1, current.rows, endSize, lane);
    }
    for (int step = stages.size() - 1; step >= 0; step--) {
      row -= kept(stages.get(step));
      stepBack(
          pieces, pass, step, row, step + 1 < stages.size() ? stages.get(step + 1).choices : 0);
      swap();
    }
    open(pieces, pass, startSize);
    for (int step = 0; step < stages.size(); step++) {
      stepForward(pieces, step, row);
      row += kept(stages.get(step));
      swap();
    }
    for (int lane = 0; lane < lanes; lane++) {
      store(
          current.rows,
          endSize,
          lane,
          pass.exiting(),
          pieces[lane].segment.endMessage() - pass.firstMessage());
    }
  }

  private static void load(
      double[] from, int first, double factor, double[][] rows, int count, int lane) {
    for (int i = 0; i < count; i++) {
      rows[i][lane] += factor * from[first + i];
    }
  }

  private static void store(double[][] rows, int count, int lane, double[] to, int first) {
    for (int i = 0; i < count; i++) {
      to[first + i] = rows[i][lane];
    }
  }

  private int ownSize(Piece piece, int step) {
    Slack.Block own = piece.slack.own();
    return own == null ? 0 : own.shape().size(ownWindow(piece, step));
  }

  private int ownWindow(Piece piece, int step) {
    return sites.wrap(piece.segment.from() + step - piece.slack.ownLag());
  }

  private int aheadWindow(Piece piece, int step) {
    return sites.wrap(piece.segment.from() + step - piece.slack.lag());
  }

  /** Makes room for a stage, with zeros for the function that is subtracted. */
  private void prepare(Stage stage, int own, int lanes) {
    table.reserve(stage.expectation.room(), lanes);
    spareTable.reserve(stage.expectation.room(), lanes);
    Lanes.clear(ownTable.reserve(own, lanes), own, lanes);
    Lanes.clear(byChoice.reserve(2 * stage.choices, lanes), 2 * stage.choices, lanes);
  }

  /** The next step has {@code later} choices, or 0 at the segment's end. */
  private void stepBack(Piece[] pieces, Pass pass, int step, int firstRow, int later) {
    int lanes = pieces.length;
    Stage stage = pieces[0].stages().get(step);
    prepare(stage, Math.max(stage.ownSize(), ownSize(pieces[0], step)), lanes);
    int size = pieces[0].slack.aheadShape().size(aheadWindow(pieces[0], step));
    Lanes.clear(table.rows, size, lanes);
    for (int lane = 0; lane < lanes; lane++) {
      Piece piece = pieces[lane];
      int offset = piece.slack.aheadShape().offset(aheadWindow(piece, step));
      for (Slack.Share share : piece.slack.ahead()) {
        load(pass.point(), share.block().first() + offset, share.factor(), table.rows, size, lane);
      }
      Slack.Block own = piece.slack.own();
      if (own != null) {
        load(
            pass.point(),
            own.first() + own.shape().offset(ownWindow(piece, step)),
            1,
            ownTable.rows,
            ownSize(piece, step),
            lane);
      }
      charge(stage, piece, piece.segment.from() + step, lane);
    }
    double[][] expected = stage.expectation.apply(table.rows, spareTable.rows, lanes);
    double[][] rows = weights.rows;
    for (int history = 0, row = firstRow;
        history < stage.histories;
        history++, row += stage.choices + 1) {
      int costs = ((int) stage.startsRun[history]) * stage.choices;
      for (int choice = 0; choice < stage.choices; choice++) {
        Lanes.combine(
            rows[row + choice],
            byChoice.rows[costs + choice],
            expected[stage.ahead[choice][history]],
            ownTable.rows[stage.own[choice][history]],
            current.rows[stage.next[choice][history]],
            lanes);
      }
      SoftMath.minimum(rows, row, row + stage.choices, following.rows[history], lanes);
      double[] sum = rows[row + stage.choices];
      Arrays.fill(sum, 0, lanes, 0);
      for (int choice = 0; choice < stage.choices; choice++) {
        double[] scale =
            later == 0 ? ones : scale(firstRow + kept(stage), later, stage.next[choice][history]);
        SoftMath.weigh(
            rows[row + choice], scale, following.rows[history], pass.temperature(), sum, lanes);
      }
    }
  }

  private double[] scale(int firstRow, int choices, int history) {
    return weights.rows[firstRow + history * (choices + 1) + choices];
  }

  private void charge(Stage stage, Piece piece, int site, int lane) {
    SiteChoices options = stage.options;
    for (int choice = 0; options != null && choice < stage.choices; choice++) {
      double cost = SlackChain.cost(sites, options, choice, site, piece.price);
      byChoice.rows[choice][lane] = cost;
      byChoice.rows[stage.choices + choice][lane] =
          cost + (options.acts(choice) ? (1 + piece.price.money()) * sites.setup(site, false) : 0);
    }
  }

  /**
   * Takes the soft minimum over the first histories, and leaves their chances in {@link #current}.
   */
  private void open(Piece[] pieces, Pass pass, int size) {
    int lanes = pieces.length;
    for (int lane = 0; lane < lanes; lane++) {
      load(pass.point(), pieces[lane].segment.startMessage(), 1, current.rows, size, lane);
    }
    double[] least = new double[lanes];
    double[] sum = new double[lanes];
    SoftMath.minimum(current.rows, 0, size, least, lanes);
    int choices = pieces[0].stages().get(0).choices;
    for (int history = 0; history < size; history++) {
      SoftMath.weigh(
          current.rows[history], scale(0, choices, history), least, pass.temperature(), sum, lanes);
    }
    for (int history = 0; history < size; history++) {
      Lanes.divide(current.rows[history], sum, lanes);
    }
    for (int lane = 0; lane < lanes; lane++) {
      Piece piece = pieces[lane];
      piece.least = SoftMath.value(least[lane], sum[lane], pass.temperature());
      piece.acting = 0;
      piece.spent = 0;
      store(
          current.rows,
          size,
          lane,
          pass.entering(),
          piece.segment.startMessage() - pass.firstMessage());
    }
  }

  private void stepForward(Piece[] pieces, int step, int firstRow) {
    int lanes = pieces.length;
    Stage stage = pieces[0].stages().get(step);
    prepare(stage, Math.max(stage.ownSize(), ownSize(pieces[0], step)), lanes);
    int later = sites.wrap(pieces[0].segment.from() + step + 1);
    Lanes.clear(following.rows, pieces[0].slack.stages()[later].histories, lanes);
    Lanes.clear(table.rows, stage.expectation.size(), lanes);
    for (int history = 0; history < stage.histories; history++) {
      if (isLikely(current.rows[history], lanes)) {
        scatter(stage, history, firstRow + history * (stage.choices + 1), lanes);
      }
    }
    double[][] pushed = stage.expectation.push(table.rows, spareTable.rows, lanes);
    for (int lane = 0; lane < lanes; lane++) {
      Piece piece = pieces[lane];
      int window = aheadWindow(piece, step);
      store(
          pushed,
          piece.slack.aheadShape().size(window),
          lane,
          piece.flows.ahead,
          piece.slack.aheadShape().offset(window));
      Slack.Block own = piece.slack.own();
      if (own != null) {
        store(
            ownTable.rows,
            ownSize(piece, step),
            lane,
            piece.flows.own,
            own.shape().offset(ownWindow(piece, step)));
      }
      tally(stage, piece, piece.segment.from() + step, lane);
    }
  }

  private static boolean isLikely(double[] chances, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      if (chances[lane] > SlackChain.UNLIKELY) {
        return true;
      }
    }
    return false;
  }

  private void scatter(Stage stage, int history, int row, int lanes) {
    double[] reach = current.rows[history];
    Lanes.divide(reach, weights.rows[row + stage.choices], lanes);
    for (int choice = 0; choice < stage.choices; choice++) {
      double[] chance = weights.rows[row + choice];
      Lanes.multiplyAndAdd(chance, reach, table.rows[stage.ahead[choice][history]], lanes);
      Lanes.add(following.rows[stage.next[choice][history]], chance, lanes);
      Lanes.add(ownTable.rows[stage.own[choice][history]], chance, lanes);
      if (stage.options != null && stage.options.acts(choice)) {
        Lanes.add(
            byChoice.rows[((int) stage.startsRun[history]) * stage.choices + choice],
            chance,
            lanes);
      }
    }
  }

  private void tally(Stage stage, Piece piece, int site, int lane) {
    SiteChoices options = stage.options;
    for (int choice = 0; options != null && choice < stage.choices; choice++) {
      double starting = byChoice.rows[stage.choices + choice][lane];
      double chance = byChoice.rows[choice][lane] + starting;
      piece.acting += chance;
      piece.spent +=
          chance * sites.costScale(site) * options.spend[choice]
              + starting * sites.setup(site, false);
    }
  }

  private void swap() {
    Rows held = current;
    current = following;
    following = held;
  }
}
