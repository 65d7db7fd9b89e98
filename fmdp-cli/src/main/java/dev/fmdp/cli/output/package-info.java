/** The terminal and what is written to it: text, JSON, progress and failures. */
@NullMarked
package dev.fmdp.cli.output;

import org.jspecify.annotations.NullMarked;
