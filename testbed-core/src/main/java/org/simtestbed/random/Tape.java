package org.simtestbed.random;

import java.util.Arrays;
import java.util.function.DoubleConsumer;

/** Takes the numbers of a {@link Scenario}. A thread uses one tape for all, which keeps open samples small. */
public final class Tape implements DoubleConsumer {
    private static final ThreadLocal<Tape> OF_THREAD = ThreadLocal.withInitial(Tape::new);

    private double[] numbers = new double[1024];
    private int size;

    private Tape() {}

    static Tape of(Scenario scenario, Sources random) {
        Tape tape = OF_THREAD.get();
        tape.size = 0;
        scenario.draw(random, tape);
        return tape;
    }

    /** Adds a number at the end. */
    @Override
    public void accept(double number) {
        int end = size;
        resize(end + 1)[end] = number;
    }

    /**
     * Makes the scenario so many numbers long, and returns the array that starts with them. Those written so far stay,
     * and the caller must write the others. The array holds until the tape is used again.
     */
    public double[] resize(int length) {
        if (length < 0) {
            throw new IllegalArgumentException("a scenario cannot have " + length + " numbers");
        }
        if (length > numbers.length) {
            numbers = Arrays.copyOf(numbers, Math.max(length, 2 * numbers.length));
        }
        size = length;
        return numbers;
    }

    double[] numbers() {
        return numbers;
    }

    int size() {
        return size;
    }
}
