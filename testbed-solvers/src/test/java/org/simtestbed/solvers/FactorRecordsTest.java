package org.simtestbed.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.lang.reflect.Array;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.simtestbed.InputException;
import org.simtestbed.analysis.AnalysisOptions;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.experiment.TimeLimits;
import org.simtestbed.experiment.Yardsticks;
import org.simtestbed.factor.Configurable;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.factor.internal.FactorComponent;
import org.simtestbed.factor.internal.FactorType;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.Solver;

/** No record of a built-in's factors can be constructed out of range. */
class FactorRecordsTest {
    static Stream<Named<Record>> records() {
        Stream<Record> builtIn = Stream.concat(
                        ServiceLoader.load(Problem.class).stream(), ServiceLoader.load(Solver.class).stream())
                .<Configurable>map(ServiceLoader.Provider::get)
                .map(Configurable::factors);
        Stream<Record> options = Stream.of(
                AnalysisOptions.DEFAULT,
                TimeLimits.DEFAULT,
                Factors.defaults(Protocol.class),
                Factors.defaults(Yardsticks.class));
        return Stream.concat(builtIn, options)
                .map(factors -> Named.of(factors.getClass().getName(), factors));
    }

    @ParameterizedTest
    @MethodSource("records")
    void theConstructorRefusesWhatATypedSettingIsRefusedForInTheSameWords(Record valid) {
        RecordComponent[] components = valid.getClass().getRecordComponents();
        for (int i = 0; i < components.length; i++) {
            Factor factor = components[i].getAnnotation(Factor.class);
            if (factor == null) {
                theConstructorRefusesWhatATypedSettingIsRefusedForInTheSameWords((Record) values(valid)[i]);
                continue;
            }
            FactorType type = FactorType.of(components[i], factor);
            for (double number : outside(factor)) {
                Optional<Object> wrong = holding(number, type.type());
                if (wrong.isPresent()) {
                    Object[] values = values(valid);
                    values[i] = type.optional() ? wrong : wrong.get();
                    Setting typed = new Setting(FactorComponent.nameOf(components[i], factor), wrong.get());
                    assertThat(catchThrowable(() -> construct(valid, values)))
                            .as("%s", typed)
                            .isNotNull()
                            .cause()
                            .isInstanceOf(InputException.class)
                            .hasMessage(catchThrowable(() -> Factors.change(valid, List.of(typed)))
                                    .getMessage());
                }
            }
        }
    }

    private static double[] outside(Factor factor) {
        return DoubleStream.of(
                        Math.floor(factor.min()) - 1,
                        Math.ceil(factor.max()) + 1,
                        factor.above(),
                        factor.below(),
                        Double.NaN)
                .toArray();
    }

    /** Returns a value of a type that holds the number, if the type can. */
    private static Optional<Object> holding(double number, Class<?> type) {
        if (type.isArray()) {
            return holding(number, type.getComponentType()).map(entry -> {
                Object array = Array.newInstance(type.getComponentType(), 1);
                Array.set(array, 0, entry);
                return array;
            });
        }
        if (type == int.class && number == (int) number) {
            return Optional.of((int) number);
        }
        if (type == long.class && number == (long) number) {
            return Optional.of((long) number);
        }
        return type == double.class ? Optional.of(number) : Optional.empty();
    }

    private static Object[] values(Record factors) {
        return Arrays.stream(factors.getClass().getRecordComponents())
                .map(component -> FactorComponent.read(component.getAccessor(), factors))
                .toArray();
    }

    private static void construct(Record like, Object[] values) throws ReflectiveOperationException {
        Class<?>[] types = Arrays.stream(like.getClass().getRecordComponents())
                .map(RecordComponent::getType)
                .toArray(Class<?>[]::new);
        like.getClass().getConstructor(types).newInstance(values);
    }
}
