package dev.fmdp.benchmarks.plans.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fmdp.benchmarks.Run;
import dev.fmdp.model.Model;
import dev.fmdp.model.ModelFiles;
import dev.fmdp.solvers.Settings;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlanSystemsTest {
  @ParameterizedTest
  @ValueSource(strings = {"uneven-ring-100", "uneven-ring-1000"})
  void theUnevenRingsEqualTheirReferenceFiles(String name) {
    Model reference = ModelFiles.read(Path.of("../test-data/reference/" + name + ".json"));

    assertThat(PlanSystems.instance(name).model()).isEqualTo(reference);
    assertThat(PlanSystems.instance(name + "-half-crews").model())
        .isEqualTo(reference.toBuilder().capacity(reference.capacity() / 2).build());
  }

  @Test
  void theUsualNamesStandForDifferentSystems() {
    WholePlans plans = new WholePlans();
    List<Run> runs = plans.runs(Settings.defaults().resolve(plans), false);

    assertThat(runs)
        .map(run -> run.text("scenario"))
        .contains("wind-farm-40-visit", "road:1000", "sysadmin-10")
        .map(name -> PlanSystems.instance(name).model())
        .doesNotHaveDuplicates();
  }
}
