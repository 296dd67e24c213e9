/** Fingerprints of the compiled code that decides a run. */
@NullMarked
package org.simtestbed.fingerprint.internal;

import org.jspecify.annotations.NullMarked;
