package org.simtestbed.study;

/** Names one run: by the labels of its problem and its solver, and by its number from 0. */
public record RunId(String problem, String solver, int macroreplication) {}
