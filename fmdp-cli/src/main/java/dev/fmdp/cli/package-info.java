/**
 * The command line: arguments in, text or JSON out. It holds no domain logic, and is not an API.
 * Each command is a {@code Subcommand} listed in {@link dev.fmdp.cli.Main}.
 */
@NullMarked
package dev.fmdp.cli;

import org.jspecify.annotations.NullMarked;
