package dev.fmdp.burlap;

import burlap.mdp.core.action.ActionType;
import burlap.mdp.singleagent.SADomain;
import burlap.mdp.singleagent.environment.EnvironmentOutcome;
import burlap.mdp.singleagent.model.FullModel;
import burlap.mdp.singleagent.model.TransitionProb;
import dev.fmdp.internal.limits.Limits;
import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;

/**
 * A model as a BURLAP domain, made as cheap for BURLAP as its interfaces allow: states hash by
 * identity, no next state is listed twice, and lists of transitions are kept while memory lasts.
 */
final class BurlapModel implements FullModel, ActionType {
  private static final int BYTES_PER_TRANSITION = 72;

  private final Model model;
  private final Monitor monitor;
  private final List<JointState> states = new ArrayList<>();
  private final double[][] wear;
  private long room = Runtime.getRuntime().maxMemory() / 2;

  BurlapModel(Model model, Monitor monitor) {
    this.model = model;
    this.monitor = monitor;
    double count = Math.pow(model.stateCount(), model.size());
    Limits.requireMemory(
        4 * Double.BYTES * count * count, "listing every transition", "use the solver 'exact'");
    for (int index = 0; index < count; index++) {
      int[] levels = new int[model.size()];
      for (int k = levels.length - 1, rest = index; k >= 0; k--, rest /= model.stateCount()) {
        levels[k] = rest % model.stateCount();
      }
      JointState joint = new JointState(State.of(levels));
      addActions(joint, new int[levels.length], 0, model.capacity());
      states.add(joint);
    }
    wear = new double[states.size()][];
  }

  private void addActions(JointState joint, int[] options, int k, int capacity) {
    if (k == options.length) {
      joint.actions.add(new JointAction(Action.of(options)));
      return;
    }
    int allowed = capacity > 0 ? model.options(k, joint.state.get(k)).size() : 1;
    for (int option = 0; option < allowed; option++) {
      options[k] = option;
      addActions(joint, options, k + 1, capacity - Integer.signum(option));
    }
  }

  List<JointState> states() {
    return states;
  }

  SADomain domain() {
    SADomain domain = new SADomain().addActionType(this);
    domain.setModel(this);
    return domain;
  }

  @Override
  public List<TransitionProb> transitions(
      burlap.mdp.core.state.State state, burlap.mdp.core.action.Action action) {
    if (monitor.cancelled()) {
      throw new CancellationException();
    }
    JointAction choice = (JointAction) action;
    if (choice.kept != null) {
      return choice.kept;
    }
    List<TransitionProb> transitions = list((JointState) state, choice);
    room -= (long) BYTES_PER_TRANSITION * transitions.size();
    choice.kept = room > 0 ? transitions : null;
    return transitions;
  }

  private List<TransitionProb> list(JointState joint, JointAction choice) {
    double[] afterAction =
        product(k -> model.options(k, joint.state.get(k)).get(choice.action.get(k)).outcome());
    double[] next = new double[states.size()];
    for (int z = 0; z < next.length; z++) {
      if (afterAction[z] > 0) {
        double[] row = wear(z);
        for (int y = 0; y < next.length; y++) {
          next[y] += afterAction[z] * row[y];
        }
      }
    }
    double reward = -model.cost(joint.state, choice.action);
    List<TransitionProb> transitions = new ArrayList<>();
    for (int y = 0; y < next.length; y++) {
      if (next[y] > 0) {
        transitions.add(
            new TransitionProb(
                next[y], new EnvironmentOutcome(joint, choice, states.get(y), reward, false)));
      }
    }
    return transitions;
  }

  private double[] wear(int afterAction) {
    if (wear[afterAction] == null) {
      State state = states.get(afterAction).state;
      wear[afterAction] = product(k -> model.type(k).degradation().row(model.window(k, state)));
    }
    return wear[afterAction];
  }

  private double[] product(IntFunction<double[]> byComponent) {
    double[] product = {1};
    for (int k = 0; k < model.size(); k++) {
      double[] before = product;
      double[] own = byComponent.apply(k);
      product = new double[before.length * own.length];
      Arrays.setAll(product, i -> before[i / own.length] * own[i % own.length]);
    }
    return product;
  }

  @Override
  public EnvironmentOutcome sample(
      burlap.mdp.core.state.State state, burlap.mdp.core.action.Action action) {
    return FullModel.Helper.sampleByEnumeration(this, state, action);
  }

  @Override
  public boolean terminal(burlap.mdp.core.state.State state) {
    return false;
  }

  @Override
  public String typeName() {
    return "maintain";
  }

  @Override
  public JointAction associatedAction(String name) {
    throw new UnsupportedOperationException("an action exists only in its state");
  }

  @Override
  public List<burlap.mdp.core.action.Action> allApplicableActions(
      burlap.mdp.core.state.State state) {
    return Collections.unmodifiableList(((JointState) state).actions);
  }
}
