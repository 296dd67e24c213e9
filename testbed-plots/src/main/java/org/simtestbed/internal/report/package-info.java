/** The report, and the figures that commands ask for. Shared between modules, and no part of the API. */
@NullMarked
package org.simtestbed.internal.report;

import org.jspecify.annotations.NullMarked;
