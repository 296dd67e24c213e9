package org.simtestbed.bench.jmh;

import umontreal.ssj.rng.MRG32k3a;
import umontreal.ssj.rng.MRG32k3aL;
import umontreal.ssj.rng.RandomStream;

/** SSJ's two versions of MRG32k3a, one in floating point and one in 64-bit integers. */
public enum SsjGenerator {
    MRG32K3A,
    MRG32K3AL;

    RandomStream newStream() {
        return this == MRG32K3A ? new MRG32k3a() : new MRG32k3aL();
    }
}
