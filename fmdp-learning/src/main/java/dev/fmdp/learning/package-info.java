/**
 * Learns how a system wears while maintaining it. A {@link dev.fmdp.learning.Learner} is a plugin
 * that starts an {@link dev.fmdp.learning.Agent}; an {@link dev.fmdp.learning.OnlineRun} plays an
 * agent against a model that it cannot see.
 */
@NullMarked
package dev.fmdp.learning;

import org.jspecify.annotations.NullMarked;
