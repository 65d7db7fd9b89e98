package dev.fmdp.learning.fit;

import dev.fmdp.internal.text.Names;
import dev.fmdp.learning.estimate.RadiusEvidence;
import dev.fmdp.learning.fit.internal.rates.CountFits;
import dev.fmdp.learning.fit.internal.rates.CountFits.Candidate;
import dev.fmdp.learning.fit.internal.rates.CountForm;
import dev.fmdp.learning.fit.internal.rates.RateFit;
import dev.fmdp.model.Degradation;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;

/** Wear by counts of a network's neighbours. Radius 1 stands for an effect, and 0 for none. */
record NetworkWear(CountFits fits, List<String> states) implements FactorWear {
  private static final CountForm NO_EFFECT = new CountForm(List.of(), 0);

  /** Factors within about this share of each other tell the same story. */
  private static final double SAME_FACTOR = 0.1;

  @Override
  public RateFit at(int radius) {
    return radius == 0 ? fits.alone() : fits.best().fit();
  }

  @Override
  public double gain() {
    return fits.gain();
  }

  @Override
  public RadiusEvidence evidence(int maxRadius) {
    return RadiusEvidence.ofLogFactors(
        new double[] {gain()}, RadiusEvidence.DEFAULT_FALSE_ALARM_RATE);
  }

  @Override
  public Degradation table(RateFit fit, int radius) {
    return (radius == 0 ? NO_EFFECT : fits.best().form()).tabulate(states, fit.wear());
  }

  @Override
  public Degradation draw(RateFit fit, int radius, RandomGenerator random) {
    Candidate drawn =
        radius == 0 ? new Candidate(NO_EFFECT, fit, 0) : orOwn(fits.draw(random), fit);
    return drawn.form().tabulate(states, drawn.fit().drawWear(random));
  }

  /** The best form keeps the caller's fit of it. */
  private Candidate orOwn(Candidate drawn, RateFit fit) {
    return drawn.equals(fits.best()) ? new Candidate(drawn.form(), fit, 0) : drawn;
  }

  @Override
  public List<WearFactor> factors(RateFit fit, int radius) {
    CountForm form = fits.best().form();
    return radius == 0
        ? List.of()
        : WearFactors.ofCounts(
            state -> fit.factor(form.ofOne(state)),
            random -> drawFactors(orOwn(fits.drawAny(random), fit), random),
            form.cap(),
            states.size() - 1);
  }

  @Override
  public Optional<String> rivalForm(RateFit fit) {
    Candidate own = orOwn(fits.best(), fit);
    return fits.rival()
        .filter(rival -> Math.abs(Math.log(worstFactor(rival) / worstFactor(own))) > SAME_FACTOR)
        .map(
            rival ->
                "a neighbour that is %s makes wear %s, as in the model, or about as likely %s"
                    .formatted(Names.quote(states.get(0)), describe(own), describe(rival)));
  }

  private static double worstFactor(Candidate one) {
    return one.fit().factor(one.form().ofOne(0));
  }

  private static String describe(Candidate one) {
    int cap = one.form().cap();
    return String.format(
        Locale.ROOT,
        "%.2f times as fast if %s",
        worstFactor(one),
        cap == 1 ? "only the worst counts" : "each of the " + cap + " worst counts");
  }

  private static IntToDoubleFunction drawFactors(Candidate drawn, RandomGenerator random) {
    Function<double[], Double> factor = drawn.fit().drawFactor(random);
    return state -> factor.apply(drawn.form().ofOne(state));
  }
}
