package org.simtestbed.spark.internal;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.FutureAction;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Function0;
import scala.Function2;
import scala.runtime.BoxedUnit;

/**
 * Submits a job whose results arrive one by one, which Spark's Java API cannot do. The Scala method takes a sequence
 * whose class differs between Scala 2.12 and 2.13, so only reflection lets one jar call it in both.
 */
final class Jobs {
    private Jobs() {}

    // JavaConverters is the only converter that both versions have.
    @SuppressWarnings("deprecation")
    static FutureAction<?> submit(
            JavaSparkContext spark, BatchTask task, List<Batch> batches, Consumer<BatchResult> receiver)
            throws ReflectiveOperationException {
        Method submitJob = Arrays.stream(SparkContext.class.getMethods())
                .filter(method -> method.getName().equals("submitJob") && method.getParameterCount() == 5)
                .findFirst()
                .orElseThrow(() -> new NoSuchMethodError("SparkContext.submitJob"));
        List<Integer> partitions = IntStream.range(0, batches.size()).boxed().toList();
        Function2<Object, BatchResult, BoxedUnit> onResult = (partition, result) -> {
            receiver.accept(result);
            return BoxedUnit.UNIT;
        };
        Function0<BoxedUnit> onEnd = () -> BoxedUnit.UNIT;
        return (FutureAction<?>) submitJob.invoke(
                spark.sc(),
                spark.parallelize(batches, batches.size()).rdd(),
                task,
                scala.collection.JavaConverters.asScalaBuffer(partitions).toList(),
                onResult,
                onEnd);
    }
}
