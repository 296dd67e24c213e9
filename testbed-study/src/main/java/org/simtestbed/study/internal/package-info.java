/** What the operations share. No part of the API. */
@NullMarked
package org.simtestbed.study.internal;

import org.jspecify.annotations.NullMarked;
