package org.plumecast.ensemble.internal.forward;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.plumecast.ensemble.internal.output.Output;
import org.plumecast.ensemble.internal.output.Place;
import org.plumecast.ensemble.internal.parameter.Binding;
import org.plumecast.simulator.internal.fluid.Chemical;
import org.plumecast.simulator.internal.mesh.Lattice;
import org.plumecast.simulator.internal.model.CellFactors;
import org.plumecast.simulator.internal.site.Site;
import org.plumecast.simulator.internal.site.SiteModel;

class FingerprintTest {
    private static final Site SITE = SiteStudies.pumpedSite();

    /** Each part is found by reflection, so one that is added to the model is tried too. */
    @Test
    void changingAnyOnePartOfAModelChangesIt() throws ReflectiveOperationException {
        Stage stage = new Stage("site", SiteModel.of(SITE), false, SITE);
        Map<String, Object> variants = new LinkedHashMap<>();
        vary("stage", stage, variants::put);
        for (String part : List.of(
                "model.mesh.connections",
                "model.landmarks.wells",
                "model.timing.steps.max",
                "model.physics.accurateTransport",
                "site.groundwater.head",
                "model.chemical")) {
            assertTrue(variants.keySet().stream().anyMatch(name -> name.startsWith("stage." + part)), part);
        }
        Set<String> seen = new HashSet<>(Set.of(Fingerprint.ofValues(stage)));
        variants.forEach((part, changed) -> assertTrue(seen.add(Fingerprint.ofValues(changed)), part));
    }

    @Test
    void itIsTheSameForTheSameStudyAndFollowsItsOutputsAndParameters() {
        Function<List<Binding>, Function<Output, String>> print = bindings -> output -> new SimulatorModel(
                        List.of(Samples.stage("sorbing-pulse/1-pulse.dat")), bindings, List.of(output))
                .fingerprint();
        Output mass = Samples.probe("VOC_MASS", new Place.Region(null, null));
        String plain = print.apply(List.of()).apply(mass);
        assertEquals(plain, print.apply(List.of()).apply(mass));
        assertNotEquals(
                plain, print.apply(List.of(Samples.scale("chemical.koc"))).apply(mass));
        assertNotEquals(
                plain, print.apply(List.of()).apply(Samples.probe("VOC_MASS", new Place.Region(null, null), 1e6)));
    }

    /** Gives copies of a value that differ from it in one leaf: of a list, in its last item of each type. */
    private static void vary(String name, Object value, BiConsumer<String, Object> variant)
            throws ReflectiveOperationException {
        if (value instanceof Double number) {
            variant.accept(name, Double.isFinite(number) ? Math.nextUp(number) : 1.0);
        } else if (value instanceof Integer number) {
            variant.accept(name, number - 1);
        } else if (value instanceof Long number) {
            variant.accept(name, number + 1);
        } else if (value instanceof Boolean flag) {
            variant.accept(name, !flag);
        } else if (value instanceof String text) {
            variant.accept(name, text + " ");
        } else if (value instanceof Enum<?> constant) {
            Object[] all = constant.getDeclaringClass().getEnumConstants();
            variant.accept(name, all[(constant.ordinal() + 1) % all.length]);
        } else if (value instanceof Chemical chemical) {
            for (Chemical.Constant constant : Chemical.Constant.values()) {
                variant.accept(name + "." + constant, chemical.with(constant, Math.nextUp(chemical.get(constant))));
            }
        } else if (value instanceof Lattice lattice) {
            variant.accept(name, new Lattice(new double[][] {{0, 1}, {0, 1}, {0, 1}}, lattice.radial(), new int[] {0}));
        } else if (value instanceof CellFactors fields) {
            for (CellFactors.Property property : CellFactors.Property.values()) {
                variant.accept(name + "." + property, fields.times(property, new double[] {2}));
            }
        } else if (value instanceof Map<?, ?>) {
            variant.accept(name, Map.of(Chemical.Constant.DENSITY, 1234.0));
        } else if (value instanceof List<?> items) {
            Map<Class<?>, Integer> lastOfType = new LinkedHashMap<>();
            IntStream.range(0, items.size())
                    .forEach(i -> lastOfType.put(items.get(i).getClass(), i));
            for (int index : lastOfType.values()) {
                vary(name + "[" + index + "]", items.get(index), (part, changed) -> {
                    List<Object> copy = new ArrayList<>(items);
                    copy.set(index, changed);
                    variant.accept(part, copy);
                });
            }
        } else if (value != null) {
            varyRecord(name, value, variant);
        }
    }

    private static void varyRecord(String name, Object value, BiConsumer<String, Object> variant)
            throws ReflectiveOperationException {
        assertTrue(value.getClass().isRecord(), name + " is of a kind that this test cannot change");
        RecordComponent[] components = value.getClass().getRecordComponents();
        Object[] parts = new Object[components.length];
        for (int i = 0; i < parts.length; i++) {
            parts[i] = components[i].getAccessor().invoke(value);
        }
        Constructor<?> make = value.getClass()
                .getConstructor(
                        Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
        for (int i = 0; i < parts.length; i++) {
            int index = i;
            vary(name + "." + components[i].getName(), parts[i], (part, changed) -> {
                Object[] copy = parts.clone();
                copy[index] = changed;
                variant.accept(part, assertDoesNotThrow(() -> make.newInstance(copy)));
            });
        }
    }
}
