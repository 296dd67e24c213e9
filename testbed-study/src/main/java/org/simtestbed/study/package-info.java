/**
 * Everything that the commands of {@code testbed} do, as a library.
 *
 * <p>A {@link org.simtestbed.study.Study} says where the work runs and who hears of it. The packages below have the
 * operations. Each is set up by methods that change it and return it, is run with a study, and returns one
 * {@link org.simtestbed.study.Result}. Nothing here prints, exits or installs a shutdown hook. Bad input is an
 * {@link org.simtestbed.InputException}, whose message names an option as the command line spells it.
 */
@NullMarked
package org.simtestbed.study;

import org.jspecify.annotations.NullMarked;
