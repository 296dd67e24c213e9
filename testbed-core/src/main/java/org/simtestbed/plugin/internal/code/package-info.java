/** Reads a plug-in's code, and loads the Java that runs in this JVM. */
@NullMarked
package org.simtestbed.plugin.internal.code;

import org.jspecify.annotations.NullMarked;
