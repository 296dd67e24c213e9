/** The files of a results folder, and who may write them. No part of the API. */
@NullMarked
package org.simtestbed.internal.store;

import org.jspecify.annotations.NullMarked;
