/** The files of a results folder, and who may write them. No part of the API. */
@NullMarked
package org.simtestbed.store.internal;

import org.jspecify.annotations.NullMarked;
