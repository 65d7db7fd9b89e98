package dev.fmdp.learning.fit;

import dev.fmdp.model.Option;

/**
 * What a log says of one action in one state.
 *
 * @param stated the option as the template has it
 * @param fitted the option with its estimated outcome; the same if the log never uses it
 * @param uses how often it was taken, with a grade at the next inspection
 */
public record ActionFit(Option stated, Option fitted, long uses) {}
