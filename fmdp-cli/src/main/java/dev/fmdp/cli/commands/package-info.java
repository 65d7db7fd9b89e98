/** One class for each command: it reads its options, calls the library and prints summaries. */
@NullMarked
package dev.fmdp.cli.commands;

import org.jspecify.annotations.NullMarked;
