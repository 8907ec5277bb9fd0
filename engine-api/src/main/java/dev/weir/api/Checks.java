package dev.weir.api;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Descriptors fail when they are built, so that a plugin's author meets the mistake before its users do. */
final class Checks {
    private static final Pattern NAME = Pattern.compile("[a-z][A-Za-z0-9]*");
    private static final Pattern ID = Pattern.compile("[a-z][a-z0-9]*(-[a-z0-9]+)*");

    private Checks() {}

    static void that(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    static String name(String name) {
        that(NAME.matcher(name).matches(), "'" + name + "' is not a name like arrivalRate");
        return name;
    }

    static String id(String id) {
        that(ID.matcher(id).matches(), "'" + id + "' is not an id like tail-drop");
        return id;
    }

    static String text(String text, String what) {
        that(!text.isBlank(), what + " must not be empty");
        return text;
    }

    /** Users' names are matched without regard to case, so two that differ only in case would clash. */
    static <T> List<T> distinct(List<T> items, Function<T, String> name) {
        Set<String> seen = new HashSet<>();
        for (T item : items) {
            that(seen.add(name.apply(item).toLowerCase(Locale.ROOT)), "'" + name.apply(item) + "' is listed twice");
        }
        return List.copyOf(items);
    }

    /** Parameters are bound in order, so one that leans on another must come after it. */
    static List<Parameter<?>> parameters(List<Parameter<?>> parameters) {
        Set<String> earlier = new HashSet<>();
        for (Parameter<?> parameter : parameters) {
            Stream.concat(parameter.cappedBy().stream(), parameter.defaultsTo().stream())
                    .forEach(other -> that(earlier.contains(other), "list " + other + " before " + parameter.name()));
            earlier.add(parameter.name());
        }
        for (Parameter<?> parameter : parameters) {
            Stream<String> ofRoom = parameter.waitingRoom().stream()
                    .flatMap(room -> Stream.of(Optional.of(room.whole()), room.servers(), room.drainRate())
                            .flatMap(Optional::stream));
            Stream.concat(parameter.itemSize().stream(), ofRoom)
                    .forEach(other ->
                            that(earlier.contains(other), parameter.name() + " needs " + other + " to be listed"));
        }
        return distinct(parameters, Parameter::name);
    }
}
