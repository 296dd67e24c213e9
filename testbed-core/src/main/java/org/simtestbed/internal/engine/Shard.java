package org.simtestbed.internal.engine;

import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.simtestbed.InputException;
import org.simtestbed.internal.Limits;

/** One of several equal parts of an experiment's runs, numbered from 1. */
public record Shard(int number, int count) {
    /** All runs. */
    public static final Shard WHOLE = new Shard(1, 1);

    private static final Pattern FORM = Pattern.compile("\\s*(\\d{1,9})\\s*/\\s*(\\d{1,9})\\s*");

    /** Reads {@code I/N}. Job arrays count from 0 or from 1, so shard 0 is shard N. */
    public static Shard parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw new InputException("expected I/N, as in 2/8, but found '" + text + "'");
        }
        return of(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
    }

    /** Returns a shard by the numbers that a user gave. */
    public static Shard of(int number, int count) {
        if (count < 1 || count > Limits.MOST_SHARDS) {
            throw new InputException("N must be from 1 to " + Limits.MOST_SHARDS + ", but is " + count);
        }
        if (number < 0 || number > count) {
            throw new InputException("there is no shard " + number + " of " + count);
        }
        return new Shard(number == 0 ? count : number, count);
    }

    /** Returns the shard of a run. It depends on that run alone, so a study can grow and keep what each shard has. */
    public static Shard of(String key, int macroreplication, int count) {
        return new Shard(Math.floorMod((long) key.hashCode() + macroreplication, count) + 1, count);
    }

    public boolean holds(String key, int macroreplication) {
        return count == 1 || of(key, macroreplication, count).equals(this);
    }

    /** Returns those of a pair's runs that belong to this shard. */
    public BitSet own(String key, BitSet runs) {
        BitSet own = new BitSet();
        runs.stream().filter(run -> holds(key, run)).forEach(own::set);
        return own;
    }

    @Override
    public String toString() {
        return number + "/" + count;
    }
}
