/** Computes runs in other processes, so that no Java plug-in can hang or end the study. No part of the API. */
@NullMarked
package org.simtestbed.internal.worker;

import org.jspecify.annotations.NullMarked;
