package org.simtestbed.random;

import java.util.Arrays;
import java.util.function.DoubleConsumer;

/** The numbers of the scenario that a thread drew last. Sharing it keeps open samples small. */
final class Tape implements DoubleConsumer {
    private static final ThreadLocal<Tape> OF_THREAD = ThreadLocal.withInitial(Tape::new);

    private double[] numbers = new double[1024];
    private int size;

    static Tape rewound() {
        Tape tape = OF_THREAD.get();
        tape.size = 0;
        return tape;
    }

    @Override
    public void accept(double number) {
        if (size == numbers.length) {
            numbers = Arrays.copyOf(numbers, Math.multiplyExact(2, size));
        }
        numbers[size++] = number;
    }

    double[] numbers() {
        return numbers;
    }

    int size() {
        return size;
    }
}
