package dev.fmdp.learning.estimate;

/**
 * Receives what single components were seen to do. A weight is 1, or the chance of that version of
 * events where the state straight after an action was not seen.
 */
public interface TransitionSink {
  /** Receives the state that a component reached straight after one of its state's options. */
  void outcome(int component, int state, int option, int afterAction, double weight);

  /**
   * Receives the next state of a component, and the window of states round it after the action, as
   * {@link WindowCounts#add} takes it. The caller may reuse the array.
   */
  void wear(int component, int[] window, int next, double weight);

  /**
   * Receives the same for a component of a network, with the states of its neighbours after the
   * action, each of which may be {@link WindowCounts#UNKNOWN}. Only the centre of the window says
   * anything there. By default the neighbours are ignored.
   */
  default void wear(int component, int[] window, int[] neighbours, int next, double weight) {
    wear(component, window, next, weight);
  }
}
