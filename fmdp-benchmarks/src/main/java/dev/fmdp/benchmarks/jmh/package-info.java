/**
 * JMH benchmarks, and the experiments that run them into result tables. {@link
 * dev.fmdp.benchmarks.jmh.JmhMain} runs the same benchmarks with JMH's own flags.
 */
@NullMarked
package dev.fmdp.benchmarks.jmh;

import org.jspecify.annotations.NullMarked;
