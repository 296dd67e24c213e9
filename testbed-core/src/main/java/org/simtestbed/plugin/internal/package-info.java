/** Finds the files of a plug-in, and loads each by its kind. No part of the API. */
@NullMarked
package org.simtestbed.plugin.internal;

import org.jspecify.annotations.NullMarked;
