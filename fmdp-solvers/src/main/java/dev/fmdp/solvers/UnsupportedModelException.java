package dev.fmdp.solvers;

import dev.fmdp.model.InvalidInputException;

/** A plugin's refusal of a model that has a feature which it does not handle. */
public final class UnsupportedModelException extends InvalidInputException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception from a message that names the plugin and the feature. */
  public UnsupportedModelException(String message) {
    super(message);
  }

  static UnsupportedModelException ofHiddenStates(String subject) {
    return new UnsupportedModelException(
        subject
            + " needs every state to be seen, and this model has inspections or evident states;"
            + " 'fmdp list' shows the solvers for hidden states");
  }
}
