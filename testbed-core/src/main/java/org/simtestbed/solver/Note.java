package org.simtestbed.solver;

/** Something that a solver tells the user about a run, such as what it guarantees. */
public record Note(String topic, String text) {}
