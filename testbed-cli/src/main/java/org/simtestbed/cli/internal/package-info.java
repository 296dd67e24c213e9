/** What the commands ask of a cluster's module. No part of the API. */
@NullMarked
package org.simtestbed.cli.internal;

import org.jspecify.annotations.NullMarked;
