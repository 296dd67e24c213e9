/** The figures and tables of the five papers, with published values beside measured ones. */
@NullMarked
package org.simtestbed.papers;

import org.jspecify.annotations.NullMarked;
