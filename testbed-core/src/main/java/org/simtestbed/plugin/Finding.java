package org.simtestbed.plugin;

/**
 * A way in which a problem or solver breaks its contract.
 *
 * @param id the problem or solver
 * @param fault what was seen
 * @param fix what to do about it
 */
public record Finding(String id, String fault, String fix) {}
