package dev.weir.cli;

import dev.weir.api.InputException;
import dev.weir.engine.PluginException;
import dev.weir.engine.internal.format.AlignedTable;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The {@code weir} command. It exits with 0 on success, 2 on bad input and 1 otherwise. */
@Command(
        name = "weir",
        description = "How much a finite buffer loses, which discard scheme loses least, and how large it must be.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        usageHelpAutoWidth = true,
        sortOptions = false)
public final class Weir {
    static final int FAILED = 1;
    private static final int BAD_INPUT = 2;

    private Weir() {}

    /** Runs one command and exits. */
    public static void main(String[] arguments) {
        Locale.setDefault(Locale.ROOT);
        // No option is a date, and picocli would load a converter for each kind.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        PrintWriter out = utf8(FileDescriptor.out);
        PrintWriter err = new PrintWriter(utf8(FileDescriptor.err), true);
        int code = commandLine(arguments)
                .setOut(out)
                .setErr(err)
                .execute(arguments.length == 0 ? new String[] {"--help"} : arguments);
        System.exit(out.checkError() && code == 0 ? FAILED : code);
    }

    private static PrintWriter utf8(FileDescriptor stream) {
        return new PrintWriter(
                new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8)));
    }

    private static CommandLine commandLine(String[] arguments) {
        Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
        commands.put("serve", ServeCommand::new);
        commands.put("models", ModelsCommand::new);
        commands.put("solve", SolveCommand::new);
        commands.put("dimension", SolveCommand.Dimension::new);
        commands.put("run", RunCommand::new);
        commands.put("fit", FitCommand::new);
        commands.put("choices", ChoicesCommand::new);
        commands.put("plugins", PluginsCommand::new);
        commands.put("new-plugin", NewPluginCommand::new);
        // Reading a command's annotations takes a good part of a cold start, so only the one asked for is read.
        if (arguments.length > 0 && commands.containsKey(arguments[0])) {
            commands.keySet().retainAll(Set.of(arguments[0]));
            if (commands.get(arguments[0]).get() instanceof StudyCommand) {
                Installation.startLoading(List.of(arguments));
            }
        }
        CommandLine weir = new CommandLine(new Weir());
        weir.getCommandSpec().version("weir " + Weir.class.getPackage().getImplementationVersion());
        commands.forEach((name, command) -> weir.addSubcommand(name, command.get()));
        return weir.setExpandAtFiles(false)
                .setOptionsCaseInsensitive(true)
                .setSubcommandsCaseInsensitive(true)
                .setParameterExceptionHandler((bad, unused) -> misused(bad))
                .setExecutionExceptionHandler((failure, command, unused) -> failed(failure, command.getErr()));
    }

    private static int misused(ParameterException bad) {
        PrintWriter err = bad.getCommandLine().getErr();
        err.println("error: " + AlignedTable.printable(String.valueOf(bad.getMessage())));
        CommandLine.UnmatchedArgumentException.printSuggestions(bad, err);
        if (String.valueOf(bad.getMessage()).startsWith("Unknown option")) {
            err.println("A model's parameters take no dashes: write name=value.");
        }
        err.println("Try '" + bad.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return BAD_INPUT;
    }

    private static int failed(Exception failure, PrintWriter err) {
        if (failure instanceof InputException bad) {
            bad.errors().forEach(error -> err.println("error: " + AlignedTable.printable(error.toString())));
            return BAD_INPUT;
        }
        boolean selfExplaining = failure instanceof PluginException || failure instanceof IllegalStateException;
        err.println("error: "
                + AlignedTable.printable(selfExplaining ? String.valueOf(failure.getMessage()) : failure.toString()));
        if (System.getenv("WEIR_DEBUG") != null) {
            failure.printStackTrace(err);
        }
        return FAILED;
    }
}
