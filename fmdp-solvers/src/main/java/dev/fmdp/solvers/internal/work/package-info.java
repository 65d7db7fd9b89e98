/** How much a job may do, and how it is stopped. Not part of the API. */
@NullMarked
package dev.fmdp.solvers.internal.work;

import org.jspecify.annotations.NullMarked;
