/**
 * The command line: arguments in, text or JSON out. It holds no domain logic, and is not an API.
 * Each command is a {@code Subcommand} listed in {@link dev.fmdp.cli.Main}. Each of {@code
 * commands}, {@code options}, {@code summaries} and {@code output} uses only those after it.
 */
@NullMarked
package dev.fmdp.cli;

import org.jspecify.annotations.NullMarked;
