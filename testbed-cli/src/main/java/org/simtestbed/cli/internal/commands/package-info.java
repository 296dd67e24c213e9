/** One class for each command: its flags, and the operation that they set up. */
@NullMarked
package org.simtestbed.cli.internal.commands;

import org.jspecify.annotations.NullMarked;
