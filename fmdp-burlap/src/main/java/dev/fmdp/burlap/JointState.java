package dev.fmdp.burlap;

import burlap.statehashing.HashableState;
import dev.fmdp.model.State;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A joint state as BURLAP sees it. There is one object for each, so hashing is by identity. */
final class JointState implements burlap.mdp.core.state.State, HashableState {
  final State state;
  final List<JointAction> actions = new ArrayList<>();

  JointState(State state) {
    this.state = state;
  }

  @Override
  public List<Object> variableKeys() {
    return IntStream.range(0, state.size()).<Object>mapToObj(k -> k).toList();
  }

  @Override
  public Object get(Object key) {
    return state.get((Integer) key);
  }

  @Override
  public JointState copy() {
    return this;
  }

  @Override
  public JointState s() {
    return this;
  }
}
