/** What the library and the command line need of a cluster engine. */
@NullMarked
package org.simtestbed.internal.cluster;

import org.jspecify.annotations.NullMarked;
