/** The policy file format. Not API. */
@NullMarked
package dev.fmdp.solvers.internal.files;

import org.jspecify.annotations.NullMarked;
