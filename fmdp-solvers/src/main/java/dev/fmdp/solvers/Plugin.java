package dev.fmdp.solvers;

import dev.fmdp.model.Feature;
import dev.fmdp.model.Model;
import java.util.List;
import java.util.Set;

/**
 * What solvers, learners, problems and experiments share. Each is found with {@link
 * java.util.ServiceLoader}, so it needs a public constructor with no arguments, and it must be safe
 * to share between threads.
 */
public interface Plugin {
  /** Returns its name on the command line: lower-case letters, digits and hyphens. */
  String id();

  /** Returns one line that says what it does. */
  String description();

  /** Returns the settings that it takes. */
  default List<Setting<?>> settings() {
    return List.of();
  }

  /**
   * Returns the features of a model that it handles. The default is those of model format 1, so a
   * plugin is never given a term that was added after it was written.
   */
  default Set<Feature> supports() {
    return Feature.format1();
  }

  /** Refuses a model that uses a feature which {@link #supports()} does not list. */
  default void requireSupport(Model model) {
    if (model.hasHiddenStates()) {
      throw UnsupportedModelException.ofHiddenStates(id());
    }
    Set<Feature> supported = supports();
    List<String> missing =
        model.features().stream()
            .filter(feature -> !supported.contains(feature))
            .map(Feature::description)
            .toList();
    if (!missing.isEmpty()) {
      throw new UnsupportedModelException(
          id()
              + " does not handle "
              + String.join(" or ", missing)
              + ", which this model has; 'fmdp list' shows what each plugin supports");
    }
  }
}
