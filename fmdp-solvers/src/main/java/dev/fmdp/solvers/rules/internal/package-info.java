/** The rules' policies, which every solver may fall back on. Not API. */
@NullMarked
package dev.fmdp.solvers.rules.internal;

import org.jspecify.annotations.NullMarked;
