package dev.fmdp.cli.summaries;

import dev.fmdp.cli.output.Json;
import dev.fmdp.cli.output.Text;
import java.util.List;

/** What a log held, and what was fitted to it. */
public interface FitAccount {
  Json json();

  void addTo(Text text);

  /** Returns the same in about two lines. */
  String brief();

  /** Returns what is doubtful, apart from the warnings, which are printed as they arise. */
  List<String> doubts();
}
