package dev.fmdp.solvers.problems.internal;

import dev.fmdp.model.Model;
import dev.fmdp.model.ModelFiles;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.problems.Instance;
import dev.fmdp.solvers.problems.Problem;
import dev.fmdp.solvers.problems.SuiteEntry;
import java.util.List;
import java.util.OptionalInt;

/** Fixed systems unlike the other problems, each shipped as a model file and a start state. */
public final class Panel implements Problem {
  private static final List<String> NAMES =
      List.of(
          "town-60-assets-budget",
          "wind-farm-40-visit",
          "plant-30-needs-26",
          "track-100-two-crews",
          "track-300-tight-budget",
          "streets-grid-180-no-spread",
          "mains-grid-84-ample",
          "mains-grid-84-tight",
          "sewer-tree-300-tight");

  private static final Setting<String> SYSTEM =
      Setting.ofChoice("system", NAMES.get(0), NAMES, "which of the systems");

  @Override
  public String id() {
    return "panel";
  }

  @Override
  public String description() {
    return "nine simulated systems of 30 to 300 components that start worn: alone, in lines, in"
        + " grids and in a tree";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(SYSTEM);
  }

  @Override
  public OptionalInt fixedSize(Settings settings) {
    return OptionalInt.of(size(settings.get(SYSTEM)));
  }

  @Override
  public List<SuiteEntry> suiteEntries() {
    return NAMES.stream()
        .map(name -> SuiteEntry.of(id(), name, size(name)).with(SYSTEM.key(), name))
        .toList();
  }

  @Override
  public Instance instance(int components, Settings settings) {
    String file = "panel/" + settings.get(SYSTEM);
    Model model = ModelFiles.parse(Resources.text(file + ".json"), file + ".json");
    return Instance.of(model).withStart(model.parseState(Resources.text(file + ".state").strip()));
  }

  /** The first number in a name is its size, so listing the suite reads no model. */
  private static int size(String name) {
    return Integer.parseInt(name.replaceFirst("\\D*(\\d+).*", "$1"));
  }
}
