package dev.fmdp.reports;

/**
 * One of the paper's claims, tested on result tables.
 *
 * @param source where the paper makes it, such as {@code Figure 1a}
 * @param statement what it claims
 * @param test what the tables must show for it to hold
 * @param printed the finding for the algorithm as the paper prints it
 * @param ours the finding for fmdp's version
 */
public record Claim(String source, String statement, String test, Finding printed, Finding ours) {}
