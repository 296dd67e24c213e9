/** Computes runs on Apache Spark. No part of the API. */
@NullMarked
package org.simtestbed.spark.internal;

import org.jspecify.annotations.NullMarked;
