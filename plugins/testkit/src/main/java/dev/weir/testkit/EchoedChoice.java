package dev.weir.testkit;

import static java.util.stream.Collectors.joining;

import dev.weir.api.ChoiceInfo;
import dev.weir.api.Parameter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * A choice as a result spells it out, such as {@code gamma(mean=1,cv=2)}, taken apart.
 *
 * @param fields the text of each of its parameters that is spelled out
 */
record EchoedChoice(ChoiceInfo info, Map<Parameter<?>, String> fields) {
    static EchoedChoice of(Parameter<?> parameter, String text) {
        int open = text.indexOf('(');
        ChoiceInfo info = Studies.choice(parameter.kind().orElseThrow(), text.substring(0, open))
                .orElseThrow();
        String inside = text.substring(open + 1, text.length() - 1);
        Map<Parameter<?>, String> fields = new LinkedHashMap<>();
        // From the last field to the first, so that each one's value runs to the end of what is left.
        int end = inside.length();
        for (int i = info.parameters().size() - 1; i >= 0; i--) {
            Parameter<?> field = info.parameters().get(i);
            int start = startOf(field.name() + "=", inside.substring(0, end));
            if (start >= 0) {
                fields.put(field, inside.substring(start + field.name().length() + 1, end));
                end = Math.max(0, start - 1);
            } else if (field.type() == Parameter.Type.TABLE && info.parameters().size() == 1) {
                fields.put(field, inside);
            }
        }
        return new EchoedChoice(info, fields);
    }

    /** Finds a field of this choice, and not one of the same name in a choice within it. */
    private static int startOf(String label, String text) {
        int depth = 0;
        for (int i = 0; i < text.length(); i++) {
            if (depth == 0 && (i == 0 || text.charAt(i - 1) == ',') && text.startsWith(label, i)) {
                return i;
            }
            depth += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
        }
        return -1;
    }

    /** Returns the choice as text again, with each field's text changed. */
    String rewritten(BiFunction<Parameter<?>, String, String> change) {
        return fields.entrySet().stream()
                .map(field -> field.getKey().name() + "=" + change.apply(field.getKey(), field.getValue()))
                .collect(joining(",", info.id() + "(", ")"));
    }
}
