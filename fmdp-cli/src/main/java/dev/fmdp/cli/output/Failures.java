package dev.fmdp.cli.output;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.internal.text.Names;
import dev.fmdp.model.InvalidInputException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever went wrong into a message and an exit code. */
public final class Failures {
  private static final int BAD_INPUT = 2;
  private static final int OTHER = 1;

  private Failures() {}

  public static int report(Throwable failure, Terminal terminal) {
    if (!(failure instanceof Terminal.OutputFailure output && output.isClosedPipe())) {
      terminal.note("fmdp: " + message(failure));
    }
    if (System.getenv("FMDP_DEBUG") != null) {
      StringWriter trace = new StringWriter();
      failure.printStackTrace(new PrintWriter(trace));
      terminal.note(trace.toString());
    }
    return failure instanceof InvalidInputException || failure instanceof ParameterException
        ? BAD_INPUT
        : OTHER;
  }

  private static String message(Throwable failure) {
    if (failure instanceof ParameterException usage) {
      return usageMessage(usage);
    }
    if (failure instanceof InvalidInputException
        || failure instanceof UncheckedIOException
        || failure instanceof UnfinishedException) {
      return String.valueOf(failure.getMessage());
    }
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        return "out of memory: Java may use "
            + Limits.size((double) Runtime.getRuntime().maxMemory())
            + "; give it more, as in JAVA_OPTS=-Xmx8g, or make the job smaller";
      }
    }
    return "unexpected failure"
        + Arrays.stream(failure.getStackTrace())
            .map(StackTraceElement::getClassName)
            .filter(name -> !name.matches("(java|jdk|sun)\\..*"))
            .findFirst()
            .map(name -> " in " + name)
            .orElse("")
        + ": "
        + failure
        + "\nSet FMDP_DEBUG=1 to see where it happened.";
  }

  private static String usageMessage(ParameterException usage) {
    String hint =
        usage instanceof UnmatchedArgumentException unmatched
            ? nearest(unmatched).map(name -> "\nDid you mean '" + name + "'?").orElse("")
            : "";
    return String.valueOf(usage.getMessage()).replaceFirst("^Error: ", "")
        + hint
        + "\nSee '"
        + usage.getCommandLine().getCommandSpec().qualifiedName()
        + " --help'.";
  }

  private static Optional<String> nearest(UnmatchedArgumentException unmatched) {
    var command = unmatched.getCommandLine().getCommandSpec();
    Set<String> known =
        unmatched.isUnknownOption()
            ? command.optionsMap().keySet()
            : command.subcommands().keySet();
    return unmatched.getUnmatched().stream()
        .findFirst()
        .flatMap(typed -> Names.nearest(typed.replaceFirst("=.*", ""), known));
  }
}
