/** Computes runs in other processes, so that no Java plug-in can hang or end the study. No part of the API. */
@NullMarked
package org.simtestbed.worker.internal;

import org.jspecify.annotations.NullMarked;
