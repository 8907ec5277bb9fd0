package dev.weir.traces.read;

import dev.weir.api.Arguments;
import dev.weir.api.DataFile;
import dev.weir.api.Parameter;
import dev.weir.api.ParameterBuilder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The parameters that say how to read a file, and their values. Every model that reads a trace lists them.
 *
 * @param given the options that are not left at their defaults
 * @param purpose how much of the file the model needs
 */
public record ReadOptions(Map<Parameter<String>, String> given, Purpose purpose) {
    /** How much of a file a model needs. */
    public enum Purpose {
        /** Times, sizes and classes. */
        PLAIN,
        /** Flows, ECN and durations too. */
        DETAILED,
        /** The same, with durations in place of sizes. */
        DURATIONS
    }

    public static final String NONE = "none";
    private static final String AUTO = "auto";

    public static final Parameter<DataFile> TRACE = Parameter.file("trace", "Trace", Examples.BURSTY, Examples.STEADY)
            .help(
                    "A capture (pcap, pcapng), a log, a table (CSV, TSV, JSON lines, xlsx), gzipped or not, or one of the generated examples.")
            .group("Traffic")
            .build();

    public static final Parameter<String> DIRECTION = common(
            Parameter.option("direction", "Direction", "both", "in", "out"),
            "Which way a capture's packets go. A real port queues one direction only. Where the capture does not record it, give an address too: out is from it, and in is to it.");
    public static final Parameter<String> ADDRESS = common(
            Parameter.text("address", "Address"),
            "Keeps a capture's packets from or to these IP addresses, networks or MAC addresses, such as 192.0.2.7,10.0.0.0/8.");
    public static final Parameter<String> INTERFACE = rare(
            Parameter.text("interface", "Interface"),
            "Keeps a capture's packets on these interfaces, by name or by number from 0, such as eth0.");
    public static final Parameter<String> PORT = rare(
            Parameter.text("port", "Port"), "Keeps a capture's packets from or to these ports, such as 443,5000-5100.");
    public static final Parameter<String> PROTOCOL = rare(
            Parameter.text("protocol", "Protocol"),
            "Keeps a capture's packets of these IP protocols, by name or number, such as tcp,udp.");

    public static final Parameter<String> TIME_COLUMN = common(
            Parameter.text("timeColumn", "Time column"),
            "The name or number of the column of times or gaps. Found by name when empty.");
    public static final Parameter<String> SIZE_COLUMN = common(
            Parameter.text("sizeColumn", "Size column"),
            "The name or number of the column of sizes or durations, or none. Found by name when empty.");
    public static final Parameter<String> DURATION_COLUMN = common(
            Parameter.text("durationColumn", "Duration column"),
            "The name or number of the column of service durations, or none. Found by name when empty.");
    public static final Parameter<String> DATE_COLUMN = rare(
            Parameter.text("dateColumn", "Date column"),
            "The name or number of the column of dates that goes with a column of times of day, or none. Found when empty.");
    public static final Parameter<String> CLASS_COLUMN = rare(
            Parameter.text("classColumn", "Class column"),
            "The name or number of the column of classes, or none. Found by name when empty; the DSCP in a capture.");
    public static final Parameter<String> FLOW_COLUMN = rare(
            Parameter.text("flowColumn", "Flow column"),
            "The name or number of the column that tells flows apart, or none. Found by name when empty; addresses, protocol and ports in a capture.");
    static final Parameter<String> HIGH_CLASSES = rare(
            Parameter.text("highClasses", "High-priority classes"),
            "The labels or DSCP values that have high priority, such as 46,34. When empty, every number but 0 has.");
    public static final Parameter<String> ROWS = rare(
            Parameter.text("rows", "Rows to keep"),
            "Keeps the rows that have a value in a column, such as method=GET, or all. When empty, k6's output gives its requests and other files every row.");
    public static final Parameter<String> SHEET = rare(
            Parameter.text("sheet", "Sheet"), "The name or number of a workbook's sheet. Needed if several hold data.");
    public static final Parameter<String> TIME_VALUES = rare(
            Parameter.option("timeValues", "Time column holds", AUTO, "times", "gaps", "durations", "ends"),
            "Whether the time column holds arrival times, gaps between arrivals, service durations, or the times at which service ended.");
    public static final Parameter<String> TIME_UNIT = rare(
            Parameter.option("timeUnit", "Time unit", AUTO, "s", "ms", "us", "ns", "min", "h", "day"),
            "The unit of numeric times; day for a spreadsheet's serial dates. By default the column's name or the size of the numbers tells, or else seconds.");
    public static final Parameter<String> DURATION_UNIT = rare(
            Parameter.option("durationUnit", "Duration unit", AUTO, "s", "ms", "us", "ns", "min", "h", "day"),
            "The unit of durations; by default the column's name tells. In a file with no other durations, it says that the sizes are durations.");
    static final Parameter<String> TIES = rare(
            Parameter.option("ties", "Equal timestamps", "keep", "spread"),
            "For a coarse clock, such as whole seconds: spread moves each arrival to a random instant within its tick.");
    public static final Parameter<String> SEPARATOR = rare(
            Parameter.option("separator", "Separator", AUTO, "comma", "semicolon", "tab", "pipe", "space"),
            "What stands between the fields of a row.");
    public static final Parameter<String> DECIMAL_MARK = rare(
            Parameter.option("decimalMark", "Decimal mark", AUTO, "point", "comma"),
            "Settles whether 1,234 and 1.234 are fractions or thousands.");
    public static final Parameter<String> DATE_ORDER = rare(
            Parameter.option("dateOrder", "Date order", AUTO, "day-first", "month-first"),
            "Settles whether 01/02/2024 is in February or January.");

    private static final List<Parameter<String>> ALL = List.of(
            DIRECTION,
            ADDRESS,
            INTERFACE,
            PORT,
            PROTOCOL,
            TIME_COLUMN,
            SIZE_COLUMN,
            DURATION_COLUMN,
            DATE_COLUMN,
            CLASS_COLUMN,
            FLOW_COLUMN,
            HIGH_CLASSES,
            ROWS,
            SHEET,
            TIME_VALUES,
            TIME_UNIT,
            DURATION_UNIT,
            TIES,
            SEPARATOR,
            DECIMAL_MARK,
            DATE_ORDER);

    /** The options that only a capture can follow. */
    public static final List<Parameter<String>> FOR_CAPTURES = List.of(DIRECTION, INTERFACE, ADDRESS, PROTOCOL, PORT);

    /** The options that only a log or a table can follow. */
    public static final List<Parameter<String>> FOR_TABLES =
            List.of(TIME_COLUMN, SIZE_COLUMN, DURATION_COLUMN, DATE_COLUMN, ROWS, SHEET);

    private static Parameter<String> common(ParameterBuilder<String> parameter, String help) {
        return parameter.help(help).group("Reading the file").build();
    }

    private static Parameter<String> rare(ParameterBuilder<String> parameter, String help) {
        return common(parameter.advanced(), help);
    }

    /** Returns the parameters other than the file. */
    public static Parameter<?>[] parameters() {
        return ALL.toArray(Parameter<?>[]::new);
    }

    /** Collects the options that are not left to be found out. */
    public static ReadOptions of(Arguments arguments) {
        Map<Parameter<String>, String> given = new LinkedHashMap<>();
        for (Parameter<String> option : ALL) {
            String value = arguments.get(option).strip();
            if (!value.equals(option.defaultValue().orElseThrow())) {
                given.put(option, value);
            }
        }
        return new ReadOptions(given, Purpose.PLAIN);
    }

    /** Says whether an option is given. */
    public boolean has(Parameter<String> option) {
        return given.containsKey(option);
    }

    /** Returns the empty string for an option that is not given. */
    public String get(Parameter<String> option) {
        return given.getOrDefault(option, "");
    }

    /** Says whether an option is given as a value, in any letter case. */
    public boolean is(Parameter<String> option, String value) {
        return get(option).equalsIgnoreCase(value);
    }

    /** Returns the items of an option that lists them with commas or semicolons. */
    public List<String> list(Parameter<String> option) {
        return Arrays.stream(get(option).split("[,;]", -1))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    /** Returns those of some options that are given. */
    public List<Parameter<String>> givenOf(List<Parameter<String>> options) {
        return options.stream().filter(this::has).toList();
    }

    /** Says whether flows, ECN and durations are to be worked out. */
    public boolean wantsDetails() {
        return purpose != Purpose.PLAIN;
    }
}
