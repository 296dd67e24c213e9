/** How factors are converted and worded. No part of the API. */
@NullMarked
package org.simtestbed.factor.internal;

import org.jspecify.annotations.NullMarked;
