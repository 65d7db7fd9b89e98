package dev.fmdp.learning.log;

import dev.fmdp.model.Template;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Small logs for tests, and a view of what was read that is easy to state by hand. */
final class Logs {
  static final String COSTS =
      """
      format: 1
      states: [poor, fair, good]
      layout: line
      discount: 0.9
      capacity: 2
      setupCost: 1
      types:
        unit:
          options:
            - {state: poor, action: replace, cost: 9, to: {good: 1}}
            - {state: fair, action: seal, cost: 2, to: {good: 0.8, fair: 0.2}}
      """;

  /** Grade 1 is the best here, so a reader that ignored the labels would be caught. */
  static final Template TEMPLATE =
      template("labels: {poor: [3, C], fair: [2, B], good: [1, A]}\nunknown: [R]");

  private Logs() {}

  static Template template(String more) {
    return Template.parse(COSTS + more, "template.yaml");
  }

  static Path write(Path folder, String name, byte[] bytes) {
    try {
      return Files.write(folder.resolve(name), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes a log in which " / " ends a line. */
  static Path write(Path folder, String name, String text) {
    return write(folder, name, text.replace(" / ", "\n").getBytes(StandardCharsets.UTF_8));
  }

  static InspectionLog read(Path folder, String text) {
    return read(folder, text, LogFormat.detected());
  }

  static InspectionLog read(Path folder, String text, LogFormat format) {
    return LogReader.of(TEMPLATE).withFormat(format).read(write(folder, "log.csv", text));
  }

  /**
   * Returns each component's id and the initials of its states, as in "S1:gf | S2:g_p". A bar is a
   * gap, an underscore a break in time, a capital a recorded action and ? an unknown state.
   */
  static String view(InspectionLog log) {
    StringBuilder view = new StringBuilder();
    for (int k = 0; k < log.size(); k++) {
      view.append(log.gapBefore(k) ? "| " : "").append(log.id(k)).append(':');
      for (int round = 0; round < log.rounds().size(); round++) {
        char state = "?pfg".charAt(log.state(round, k) + 1);
        view.append(round == 0 || log.followsDirectly(round) ? "" : "_")
            .append(
                log.action(round, k).equals(Optional.of("none"))
                    ? state
                    : Character.toUpperCase(state));
      }
      view.append(' ');
    }
    return view.toString().strip();
  }
}
