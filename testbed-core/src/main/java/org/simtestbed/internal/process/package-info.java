/** Starts, lends and ends the processes of plug-ins and workers. No part of the API. */
@NullMarked
package org.simtestbed.internal.process;

import org.jspecify.annotations.NullMarked;
