package dev.weir.engine.internal.input;

import dev.weir.api.Choice;
import dev.weir.api.ChoiceInfo;
import dev.weir.api.DiscardRule;
import dev.weir.api.Numbers;
import dev.weir.api.Occupancy;
import dev.weir.api.Parameter;
import dev.weir.engine.Loaded;
import dev.weir.engine.PluginException;
import dev.weir.engine.internal.plugin.Threads;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Refuses a plain rule that keeps state, which a solver would take for some other rule without noticing. The rule is
 * asked the same questions three times: fresh, after a long spell with a full buffer, and after one with an empty
 * buffer. Only its answers count, so a rule may cache them.
 */
final class PurityCheck {
    /** Spells long enough to move a moving average whose weight is about one over their length. */
    private static final int SHORT_SPELL = 2_000;

    private static final int USUAL_SPELL = 50_000;
    private static final int LONG_SPELL = 10_000_000;

    /** A search tries thousands of sizes of one scheme, so only its first few settings get more than the short spell. */
    private static final int THOROUGH_SETTINGS = 4;

    private static final int MOST_REMEMBERED = 10_000;
    private static final int LEVELS = 24;
    private static final long SPELL_NANOS = 300_000_000;
    private static final double SECONDS_TO_ANSWER = 10;
    private static final Map<Choice<?>, Set<String>> PASSED = Collections.synchronizedMap(new WeakHashMap<>());

    private final DiscardRule rule;
    private final int capacity;

    private record Held(int low, int high) implements Occupancy {
        @Override
        public int classes() {
            return 2;
        }

        @Override
        public int of(int trafficClass) {
            return trafficClass == 0 ? low : high;
        }

        @Override
        public int total() {
            return low + high;
        }
    }

    private PurityCheck(DiscardRule rule) {
        this.rule = rule;
        this.capacity = rule.capacity() == Parameter.UNBOUNDED ? 1000 : Math.max(1, rule.capacity());
    }

    /**
     * Checks the rule that a scheme made for one setting.
     *
     * @throws PluginException naming the scheme's jar
     */
    static void require(Loaded<Choice<?>, ChoiceInfo> scheme, String setting, DiscardRule rule) {
        Set<String> passed = PASSED.computeIfAbsent(scheme.plugin(), key -> ConcurrentHashMap.newKeySet());
        if (passed.contains(setting)) {
            return;
        }
        Optional<Held> witness = passed.size() >= THOROUGH_SETTINGS
                ? attempt(rule, SHORT_SPELL)
                : Threads.within(SECONDS_TO_ANSWER, () -> false, () -> attempt(rule, USUAL_SPELL))
                        .orElseThrow(() -> new PluginException(
                                scheme + " never returns: it was asked about an arrival, and had not answered "
                                        + Numbers.exact(SECONDS_TO_ANSWER) + " s later",
                                null));
        if (witness.isPresent()) {
            throw new PluginException(
                    scheme + " keeps state or draws random numbers: it gave two answers when the classes held ["
                            + witness.get().low + ", " + witness.get().high
                            + "]. A DiscardRule must decide from the occupancy alone; write it as a StatefulScheme instead",
                    null);
        }
        if (passed.size() < MOST_REMEMBERED) {
            passed.add(setting);
        }
    }

    private static Optional<Held> attempt(DiscardRule rule, int spell) {
        try {
            List<Object> before = variables(rule);
            PurityCheck check = new PurityCheck(rule);
            Optional<Held> witness = check.witness(spell);
            // A field that moves is no proof, but it is worth a longer look.
            return witness.isEmpty() && !before.equals(variables(rule)) ? check.witness(LONG_SPELL) : witness;
        } catch (RuntimeException | Error thrown) {
            // The model meets the same failure if it matters, and reports it with the state that led there.
            return Optional.empty();
        }
    }

    /** Returns an occupancy for which the rule has two answers. */
    private Optional<Held> witness(int spell) {
        List<Held> questions = new ArrayList<>();
        int levels = Math.min(capacity, LEVELS);
        for (int level = 0; level <= levels; level++) {
            int total = (int) ((long) capacity * level / levels);
            questions.addAll(List.of(new Held(total, 0), new Held(total / 2, total - total / 2), new Held(0, total)));
        }
        Map<Held, List<Object>> first = new HashMap<>();
        for (Held held : questions) {
            first.put(held, answers(held));
            // At once again, or a rule that takes turns might be at the same turn in every pass.
            if (!answers(held).equals(first.get(held))) {
                return Optional.of(held);
            }
        }
        int nearlyFull = capacity - 1;
        for (Held steady : List.of(new Held(nearlyFull / 2, nearlyFull - nearlyFull / 2), new Held(0, 0))) {
            List<Object> expected = answers(steady);
            long start = System.nanoTime();
            for (int i = 0; i < spell && (i % 256 != 0 || System.nanoTime() - start < SPELL_NANOS); i++) {
                if (!expected.get(i & 1).equals(rule.admit(steady, i & 1, 1))) {
                    return Optional.of(steady);
                }
            }
            Collections.reverse(questions);
            for (Held held : questions) {
                if (!answers(held).equals(first.get(held))) {
                    return Optional.of(held);
                }
            }
        }
        return Optional.empty();
    }

    private List<Object> answers(Held held) {
        return List.of(rule.admit(held, 0, 1), rule.admit(held, 1, 1), held.total() == 0 ? 0 : rule.serve(held));
    }

    /** Returns a snapshot of the rule's own fields that are numbers or arrays of doubles. */
    private static List<Object> variables(DiscardRule rule) {
        List<Object> values = new ArrayList<>();
        for (Field field : rule.getClass().getDeclaredFields()) {
            try {
                if (field.trySetAccessible()) {
                    Object value = field.get(rule);
                    values.add(
                            value instanceof double[] array
                                    ? Arrays.hashCode(array)
                                    : value instanceof Number number ? number.toString() : "");
                }
            } catch (IllegalAccessException closed) {
                values.add("");
            }
        }
        return values;
    }
}
