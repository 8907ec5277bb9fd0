package dev.weir.engine.internal.input;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.weir.api.Arrivals;
import dev.weir.api.Choice;
import dev.weir.api.ChoiceInfo;
import dev.weir.api.DataFile;
import dev.weir.api.Dimension;
import dev.weir.api.DiscardRule;
import dev.weir.api.DiscardScheme;
import dev.weir.api.InputError;
import dev.weir.api.InputException;
import dev.weir.api.ModelInfo;
import dev.weir.api.Numbers;
import dev.weir.api.Parameter;
import dev.weir.api.RandomTime;
import dev.weir.api.StatefulRule;
import dev.weir.api.StatefulScheme;
import dev.weir.api.Weighted;
import dev.weir.engine.FileSource;
import dev.weir.engine.Limits;
import dev.weir.engine.Loaded;
import dev.weir.engine.PluginException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Checks the texts of a {@link Level} and makes their values. It reports all the faults that it finds at once. */
public final class Binder {
    private final FileSource files;
    private final boolean fieldsOnly;
    private final List<InputError> errors = new ArrayList<>();
    private final TimeUnits timeUnits = new TimeUnits();
    private final List<String> warnings = new ArrayList<>();

    /**
     * What the model's own parameter allows in the choice that it holds.
     *
     * @param bytes whether a scheme's sizes may be in bytes
     * @param itemBytes what turns a data rate into arrivals a second; 0 if nothing does
     */
    private record Context(boolean bytes, double itemBytes) {
        static final Context PLAIN = new Context(false, 0);
    }

    private Binder(FileSource files, boolean fieldsOnly) {
        this.files = files;
        this.fieldsOnly = fieldsOnly;
    }

    public static Bound bind(Level level, FileSource files) {
        return new Binder(files, false).run(level);
    }

    /**
     * Checks each value by itself, without the rules across parameters, which a sweep or a search may yet satisfy.
     * Returns the times and rates that it met.
     */
    public static TimeUnits checkFields(Level level, FileSource files) {
        return new Binder(files, true).run(level).timeUnits();
    }

    private Bound run(Level level) {
        Optional<BufferSize> size =
                level.waitingRoom().filter(room -> !fieldsOnly).map(room -> new BufferSize(level, room));
        if (size.isPresent()) {
            // The buffer's size follows from several fields, whose own faults come first.
            checkFields(level, files);
            size.get().fillCapacity();
        }
        Bound bound = bindLevel(level, Context.PLAIN, size);
        if (!errors.isEmpty()) {
            throw new InputException(errors.subList(0, Math.min(errors.size(), Limits.ERRORS_REPORTED)));
        }
        size.ifPresent(known -> known.settle(bound));
        return bound;
    }

    private Bound bindLevel(Level level, Context context, Optional<BufferSize> size) {
        errors.addAll(level.unknown());
        Bound bound = new Bound(level, timeUnits, warnings);
        for (Parameter<?> parameter : level.parameters()) {
            boolean leaderFailed = level.follows(parameter)
                    && bound.valueOf(parameter.defaultsTo().orElseThrow()) == null;
            try {
                if (level.isAbsent(parameter)) {
                    // An absent room is not echoed, so that a result's parameters can be edited and run again.
                    String word = parameter.waitingRoom().isPresent()
                            ? null
                            : parameter.absentAs().orElseThrow();
                    bound.put(parameter, new Bound.Entry(null, word, parameter.dimension(), null));
                } else if (parameter.waitingRoom().isPresent()) {
                    checkRoom(level, parameter);
                } else if (!leaderFailed) {
                    bound.put(parameter, entry(level, parameter, bound, context, size));
                }
            } catch (InputException bad) {
                errors.addAll(bad.errors());
            }
        }
        return bound;
    }

    /** Checks the text of a waiting room. {@link BufferSize} gives it its value later. */
    private void checkRoom(Level level, Parameter<?> room) {
        if (level.follows(room)) {
            return;
        }
        List<Dimension> allowed =
                room.isSpace() ? List.of(Dimension.NONE, Dimension.DATA, Dimension.TIME) : List.of(Dimension.NONE);
        Quantity quantity = Values.read(room, room.name(), level.text(room), allowed);
        if (!quantity.hasUnit() || quantity.value() < 0) {
            Values.legal(room, room.name(), quantity.value());
        }
    }

    private Bound.Entry entry(
            Level level, Parameter<?> parameter, Bound bound, Context context, Optional<BufferSize> size) {
        String field = level.path(parameter);
        String text = level.text(parameter);
        return switch (parameter.type()) {
            case NUMBER, INTEGER -> numberEntry(level, parameter, bound, context);
            case CHOICE -> choiceEntry(level, parameter, size);
            case OPTION -> {
                String option = Names.pick(field, "option", text, parameter.options(), name -> name);
                yield Bound.Entry.of(option, option);
            }
            case TABLE -> {
                List<Weighted> table = Values.table(
                        field,
                        text,
                        value -> number(level, parameter, value, context).value());
                yield Bound.Entry.of(
                        table,
                        table.stream()
                                .map(row -> Numbers.exact(row.value()) + ":" + Numbers.exact(row.weight()))
                                .collect(joining(",")));
            }
            case TEXT -> Bound.Entry.of(text, text);
            case FILE ->
                Bound.Entry.of(
                        parameter.options().contains(text)
                                ? new DataFile(text, Optional.empty())
                                : files.find(field, text),
                        text);
        };
    }

    private Quantity number(Level level, Parameter<?> parameter, String text, Context context) {
        String field = level.path(parameter);
        Dimension own = parameter.dimension();
        boolean bytes = level.isSchemeSize(parameter) ? context.bytes : parameter.isSpace();
        List<Dimension> allowed = bytes
                ? List.of(own, Dimension.DATA)
                : own == Dimension.RATE && context.itemBytes > 0 ? List.of(own, Dimension.DATA_RATE) : List.of(own);
        Quantity quantity = Values.read(parameter, field, text, allowed);
        if (own == Dimension.RATE && quantity.dimension() == Dimension.DATA_RATE) {
            quantity = new Quantity(quantity.value() / context.itemBytes, own, 1);
        }
        Values.legal(parameter, field, quantity.value());
        if (parameter.suffixes().isEmpty()) {
            timeUnits.add(field, own, quantity, !level.isGiven(parameter));
        }
        return quantity;
    }

    private Bound.Entry numberEntry(Level level, Parameter<?> parameter, Bound bound, Context context) {
        Quantity quantity = number(level, parameter, level.text(parameter), context);
        double number = quantity.value();
        String capName = parameter.cappedBy().orElse("");
        if (!fieldsOnly
                && bound.valueOf(capName) instanceof Number cap
                && !cap.equals(Parameter.UNBOUNDED)
                && number > cap.doubleValue()) {
            throw new InputException(
                    level.path(parameter),
                    "must be at most " + capName + " (" + Numbers.exact(cap.doubleValue()) + "), not "
                            + Numbers.exact(number));
        }
        // The cast turns infinity into Parameter.UNBOUNDED.
        Object value = parameter.type() == Parameter.Type.INTEGER ? (Object) (int) number : (Object) number;
        return new Bound.Entry(
                value,
                Double.isInfinite(number) ? "inf" : value,
                quantity.hasUnit() ? quantity.dimension() : parameter.dimension(),
                null);
    }

    private Bound.Entry choiceEntry(Level level, Parameter<?> parameter, Optional<BufferSize> size) {
        String field = level.path(parameter);
        Level inner = level.descend(parameter);
        parameter
                .ignoredParts()
                .forEach((part, why) -> inner.parameters().stream()
                        .filter(other -> other.name().equals(part)
                                && inner.isGiven(other)
                                && !other.defaultValue()
                                        .equals(Optional.of(inner.text(other).strip())))
                        .forEach(typed -> warnings.add(inner.path(typed) + " has no effect, since " + why + ".")));
        boolean isScheme = inner.choice().plugin() instanceof DiscardScheme;
        if (inner.choice().plugin() instanceof StatefulScheme && !parameter.takesAny()) {
            throw new InputException(
                    field,
                    inner.choice().info().id()
                            + " is a scheme with a memory, and this model takes only plain rules, which decide from the occupancy alone; choose one such as tail-drop, or "
                            + takers(level, parameter));
        }
        if (isScheme && !fieldsOnly) {
            size.filter(known -> known.sizes(parameter)).ifPresent(known -> known.fillScheme(inner));
            if (parameter.isSpace()) {
                new SchemeSizes(inner).agreeOnBytes();
            }
        }
        int errorsBefore = errors.size();
        double itemBytes = parameter
                .itemSize()
                .map(name -> level.quantity(level.parameter(name)).value())
                .orElse(0.0);
        Bound parts = bindLevel(inner, new Context(parameter.isSpace(), itemBytes), Optional.empty());
        parameter.ignoredParts().keySet().forEach(part -> timeUnits.forget(field + "." + part));
        if (fieldsOnly || errors.size() > errorsBefore) {
            return new Bound.Entry(null, null, Dimension.NONE, parts);
        }
        Object value = create(inner, parts);
        String echo = echo(inner.choice().info(), parts);
        checkFits(level, parameter, value, inner.choice().info().id());
        if (value instanceof DiscardRule rule && !(rule instanceof StatefulRule)) {
            PurityCheck.require(inner.choice(), echo, rule);
        }
        return new Bound.Entry(value, echo, isScheme ? new SchemeSizes(inner).dimension() : Dimension.NONE, parts);
    }

    private static void checkFits(Level level, Parameter<?> parameter, Object value, String id) {
        String field = level.path(parameter);
        if (value instanceof RandomTime time && !parameter.mayBeZero() && !(time.mean() > 0)) {
            throw new InputException(field, "must have a mean above 0");
        }
        if (value instanceof Arrivals arrivals
                && arrivals.shape() != Arrivals.Shape.MODULATED
                && !parameter.takesAny()) {
            throw new InputException(
                    field,
                    id
                            + " is not a Poisson or modulated Poisson pattern, and this model takes only those; choose one such as poisson or mmpp, or "
                            + takers(level, parameter));
        }
    }

    /** Names the loaded models that take any choice of this parameter's kind. */
    private static String takers(Level level, Parameter<?> refusing) {
        String models = level.catalog().models().stream()
                .map(Loaded::info)
                .filter(model -> model.parameters().stream()
                        .anyMatch(other -> other.takesAny() && other.kind().equals(refusing.kind())))
                .map(ModelInfo::id)
                .collect(joining(", "));
        return models.isEmpty() ? "another model" : "one of the models " + models;
    }

    private static String echo(ChoiceInfo info, Bound parts) {
        return parts.echo().entrySet().stream()
                .map(part -> (ChoiceText.isTable(info) ? "" : part.getKey() + "=")
                        + Bound.text(part.getValue(), parts.dimension(part.getKey())))
                .collect(joining(",", info.id() + "(", ")"));
    }

    private static Object create(Level level, Bound arguments) {
        Loaded<Choice<?>, ChoiceInfo> choice = level.choice();
        try {
            Object value = Guard.call(
                    choice, arguments, () -> requireNonNull(choice.plugin().create(arguments), "create returned null"));
            if (value instanceof StatefulRule && !(choice.plugin() instanceof StatefulScheme)) {
                throw new PluginException(choice + " makes a StatefulRule, so it must implement StatefulScheme", null);
            }
            return value;
        } catch (InputException bad) {
            throw new InputException(bad.errors().stream()
                    .map(error -> new InputError(level.prefix() + error.field(), error.message()))
                    .toList());
        }
    }
}
