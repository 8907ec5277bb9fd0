package dev.weir.cli;

import dev.weir.api.Parameter;
import dev.weir.engine.internal.format.AlignedTable;
import java.io.PrintWriter;

/** Prints descriptions, wrapped for a terminal. */
final class Prose {
    private final PrintWriter out;
    private boolean started;

    Prose(PrintWriter out) {
        this.out = out;
    }

    static String defaultOf(Parameter<?> parameter) {
        return parameter.defaultValue().or(parameter::defaultsTo).orElseThrow();
    }

    Prose heading(String text) {
        out.print(started ? System.lineSeparator() : "");
        started = true;
        return wrapped("", text);
    }

    Prose paragraph(String text) {
        return wrapped("  ", text);
    }

    void entry(String term, String meaning) {
        paragraph(term).wrapped("      ", meaning);
    }

    void parameter(Parameter<?> parameter) {
        String unit = parameter.unit().isEmpty() ? "" : " (" + parameter.unit() + ")";
        entry(
                parameter.name() + "=" + defaultOf(parameter) + unit,
                parameter.help() + " Takes " + parameter.allowed() + ".");
    }

    private Prose wrapped(String indent, String text) {
        AlignedTable.wrap(indent, text).forEach(out::println);
        return this;
    }
}
