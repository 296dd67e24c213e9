/** An analysis as tables for readers, which the report and the front ends share. No part of the API. */
@NullMarked
package org.simtestbed.internal.summary;

import org.jspecify.annotations.NullMarked;
