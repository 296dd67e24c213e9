package org.simtestbed.problem;

import java.util.Arrays;

/**
 * Puts events, each a time and a label, in order of time: {@link #add} them, {@link #sort} them, and read them by place.
 * Events at the same time keep their order. It takes about linear time if they are spread evenly, and allocates only
 * while it grows, so a simulation can keep one for all its replications.
 */
public final class EventSorter {
    private static final int FIRST_CAPACITY = 256;

    private double[] addedTimes = new double[FIRST_CAPACITY];
    private int[] addedLabels = new int[FIRST_CAPACITY];
    private double[] times = new double[0];
    private int[] labels = new int[0];
    private int[] bucketStarts = new int[0];
    private int size;

    /** Forgets all events. */
    public void clear() {
        size = 0;
    }

    /** Adds an event. */
    public void add(double time, int label) {
        if (size == addedTimes.length) {
            addedTimes = Arrays.copyOf(addedTimes, 2 * size);
            addedLabels = Arrays.copyOf(addedLabels, 2 * size);
        }
        addedTimes[size] = time;
        addedLabels[size++] = label;
    }

    /** Puts the events in order, given an interval of positive length that holds them all. */
    public void sort(double from, double to) {
        if (times.length < addedTimes.length) {
            times = new double[addedTimes.length];
            labels = new int[addedTimes.length];
            bucketStarts = new int[addedTimes.length + 1];
        }
        distribute(from, to - from);
        // Insertion finishes the work, since only events that share a bucket can be out of order.
        for (int i = 1; i < size; i++) {
            double time = times[i];
            int label = labels[i];
            int place = i;
            for (; place > 0 && times[place - 1] > time; place--) {
                times[place] = times[place - 1];
                labels[place] = labels[place - 1];
            }
            times[place] = time;
            labels[place] = label;
        }
    }

    /** Returns the number of events. */
    public int size() {
        return size;
    }

    /** Returns the time at a place in the sorted order. */
    public double time(int place) {
        return times[place];
    }

    /** Returns the label at a place in the sorted order. */
    public int label(int place) {
        return labels[place];
    }

    private void distribute(double from, double width) {
        Arrays.fill(bucketStarts, 0, size + 1, 0);
        double density = size / width;
        for (int i = 0; i < size; i++) {
            bucketStarts[bucket(addedTimes[i] - from, density) + 1]++;
        }
        for (int bucket = 1; bucket < size; bucket++) {
            bucketStarts[bucket] += bucketStarts[bucket - 1];
        }
        for (int i = 0; i < size; i++) {
            int place = bucketStarts[bucket(addedTimes[i] - from, density)]++;
            times[place] = addedTimes[i];
            labels[place] = addedLabels[i];
        }
    }

    private int bucket(double offset, double density) {
        return Math.min((int) (offset * density), size - 1);
    }
}
