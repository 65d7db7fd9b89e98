package dev.fmdp.benchmarks.jmh;

import dev.fmdp.benchmarks.Experiment;
import dev.fmdp.solvers.Setting;
import java.util.List;

/** An experiment whose runs are JMH runs, so that each needs the machine to itself. */
abstract class JmhExperiment implements Experiment {
  private final String id;
  private final String description;
  private final List<Setting<?>> settings;

  JmhExperiment(String id, String description, Setting<?>... settings) {
    this.id = id;
    this.description = description;
    this.settings = List.of(settings);
  }

  @Override
  public String id() {
    return id;
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public List<Setting<?>> settings() {
    return settings;
  }

  @Override
  public boolean timed() {
    return true;
  }
}
