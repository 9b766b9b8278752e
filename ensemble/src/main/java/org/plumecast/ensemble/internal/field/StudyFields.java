package org.plumecast.ensemble.internal.field;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.plumecast.ensemble.internal.run.Realisation;
import org.plumecast.simulator.internal.model.Model;

/**
 * A study's fields, in the order of a run's realisations.
 *
 * @param varied the indices of those that an analysis varies
 */
public record StudyFields(List<RandomField> all, List<Integer> varied) {
    public static final StudyFields NONE = new StudyFields(List.of(), List.of());

    public StudyFields {
        all = List.copyOf(all);
        varied = List.copyOf(varied);
    }

    /**
     * With all of them varied.
     *
     * @throws Refusal where the elements have no coordinates
     */
    public static StudyFields of(List<FieldDefinition> definitions, List<Model> stages) {
        if (definitions.isEmpty()) {
            return NONE;
        }
        FieldCells cells = new FieldCells(stages);
        return new StudyFields(
                definitions.stream().map(each -> new RandomField(each, cells)).toList(),
                IntStream.range(0, definitions.size()).boxed().toList());
    }

    public StudyFields varying(List<Integer> indices) {
        return new StudyFields(all, indices);
    }

    public boolean anyVaries() {
        return !varied.isEmpty();
    }

    /** The indices of those that are not varied. */
    public List<Integer> held() {
        return IntStream.range(0, all.size())
                .filter(index -> !varied.contains(index))
                .boxed()
                .toList();
    }

    public List<RandomField> variedFields() {
        return varied.stream().map(all::get).toList();
    }

    /**
     * What a run request takes: the median of each field that is not varied.
     *
     * @param ofVaried from a field's place among the varied ones
     */
    public List<Realisation> realisations(IntFunction<Realisation> ofVaried) {
        return !anyVaries()
                ? List.of()
                : IntStream.range(0, all.size())
                        .mapToObj(field ->
                                varied.contains(field) ? ofVaried.apply(varied.indexOf(field)) : Realisation.MEDIAN)
                        .toList();
    }

    /** A draw from a field's prior. It depends on the field's name, so adding another field leaves it as it is. */
    public static Realisation draw(RandomField field, long seed, long number) {
        long stream = new SplittableRandom(
                        new SplittableRandom(seed).nextLong() + field.name().hashCode())
                .nextLong();
        return new Realisation.Seeded(new SplittableRandom(stream + number).nextLong());
    }

    /** A run's fields, ready to be set in its stages, or in those of its variations. */
    @FunctionalInterface
    public interface Realised {
        /**
         * @param measured the ground that the point data were taken in, which a scenario does not change
         * @throws Refusal where the factors make impossible ground
         */
        List<Model> setIn(List<Model> stages, Supplier<List<Model>> measured);
    }

    public Realised realised(List<Realisation> realisations) {
        List<double[]> scores = IntStream.range(0, all.size())
                .mapToObj(i -> all.get(i).scores(realisations.isEmpty() ? Realisation.MEDIAN : realisations.get(i)))
                .toList();
        return (uniform, measured) -> {
            List<Model> models = new ArrayList<>(uniform);
            for (int i = 0; i < all.size(); i++) {
                RandomField field = all.get(i);
                double[] conditioned = field.conditioned(
                        scores.get(i), field.definition().data().isEmpty() ? uniform : measured.get());
                for (int stage = 0; stage < models.size(); stage++) {
                    Model model = models.get(stage);
                    models.set(
                            stage,
                            model.withFields(model.fields()
                                    .times(field.definition().property(), field.factors(conditioned, stage, model))));
                }
            }
            return models;
        };
    }
}
