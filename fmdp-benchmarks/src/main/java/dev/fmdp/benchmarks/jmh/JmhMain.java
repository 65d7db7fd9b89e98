package dev.fmdp.benchmarks.jmh;

import dev.fmdp.learning.Learners;
import dev.fmdp.solvers.Plugin;
import dev.fmdp.solvers.Solvers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.Main;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;

/** JMH's command line, with every registered solver and learner as the default parameters. */
public final class JmhMain {
  private JmhMain() {}

  /** Runs JMH with its own flags; {@code -h} lists them. */
  public static void main(String[] args) throws IOException {
    List<String> all = new ArrayList<>(List.of(args));
    try {
      CommandLineOptions given = new CommandLineOptions(args);
      Map.<String, List<? extends Plugin>>of("solver", Solvers.all(), "learner", Learners.all())
          .forEach(
              (parameter, plugins) -> {
                if (!given.getParameter(parameter).hasValue()) {
                  all.add("-p");
                  all.add(parameter + "=" + String.join(",", TimingGrid.ids(plugins)));
                }
              });
    } catch (CommandLineOptionException e) {
      System.err.println("Error parsing command line: " + e.getMessage());
      System.exit(2);
    }
    Main.main(all.toArray(String[]::new));
  }
}
