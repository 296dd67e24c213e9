package org.simtestbed.random;

/**
 * An address in the generator's sequence: the seed advanced by stream·2¹⁴¹ + substream·2⁹⁴ + subsubstream·2⁴⁷ steps.
 */
public record StreamIndex(long stream, long substream, long subsubstream) {
    private static final long PARTS = 1L << 47;

    public StreamIndex {
        if (stream < 0 || substream < 0 || substream >= PARTS || subsubstream < 0 || subsubstream >= PARTS) {
            throw new IllegalArgumentException(
                    "no stream has the index (" + stream + ", " + substream + ", " + subsubstream + ")");
        }
    }
}
