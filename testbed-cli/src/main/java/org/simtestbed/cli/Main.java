package org.simtestbed.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.simtestbed.InputException;
import org.simtestbed.cli.internal.commands.Action;
import org.simtestbed.cli.internal.commands.AllocateCommand;
import org.simtestbed.cli.internal.commands.CheckCommand;
import org.simtestbed.cli.internal.commands.DescribeCommand;
import org.simtestbed.cli.internal.commands.FarmCommand;
import org.simtestbed.cli.internal.commands.FeasibilityCommand;
import org.simtestbed.cli.internal.commands.ImportCommand;
import org.simtestbed.cli.internal.commands.ListCommand;
import org.simtestbed.cli.internal.commands.MergeCommand;
import org.simtestbed.cli.internal.commands.NewCommand;
import org.simtestbed.cli.internal.commands.PlotCommand;
import org.simtestbed.cli.internal.commands.RepeatCommand;
import org.simtestbed.cli.internal.commands.ReportCommand;
import org.simtestbed.cli.internal.commands.ReproduceCommand;
import org.simtestbed.cli.internal.commands.RunCommand;
import org.simtestbed.cli.internal.commands.SimulateCommand;
import org.simtestbed.cli.internal.commands.SolveCommand;
import org.simtestbed.cli.internal.console.Terminal;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.Version;
import org.simtestbed.internal.cluster.Cluster;
import org.simtestbed.internal.process.ProcessPool;
import org.simtestbed.internal.render.Typeface;
import org.simtestbed.internal.runtime.Heap;
import org.simtestbed.internal.text.Names;
import org.simtestbed.internal.text.Shell;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The entry point of {@code testbed}. */
@Command(
        name = "testbed",
        description =
                "SimTestbed compares solvers for simulation optimization, and says how feasible their solutions are.",
        mixinStandardHelpOptions = true,
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "",
            "Try: testbed run data/experiments/quickstart.yaml",
            "Exit status: 0 done, 1 some runs failed, 2 bad input."
        })
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        Typeface.replaceSystemFontsOnFirstUse();
        Runtime.getRuntime().addShutdownHook(new Thread(ProcessPool::endAll));
        System.exit(run(Terminal.system(), arguments));
    }

    static int run(Terminal terminal, String... arguments) {
        try {
            // There is nothing to parse, and setting the parser up would take as long as the command.
            if (arguments.length == 1 && arguments[0].equals("list")) {
                return new ListCommand().run(terminal);
            }
            CommandLine commandLine = commandLine(terminal, arguments);
            CommandLine.ParseResult parsed = commandLine.parseArgs(arguments);
            if (CommandLine.printHelpIfRequested(parsed)) {
                return Terminal.DONE;
            }
            if (!parsed.hasSubcommand()) {
                commandLine.usage(terminal.err());
                return Terminal.BAD_INPUT;
            }
            return ((Action) parsed.subcommand().commandSpec().userObject()).run(terminal);
        } catch (CommandLine.ParameterException e) {
            terminal.tell("error: " + complaint(e));
            return Terminal.BAD_INPUT;
        } catch (InputException e) {
            terminal.tell("error: " + e.getMessage());
            return Terminal.BAD_INPUT;
        } catch (OutOfMemoryError e) {
            terminal.tell(
                    "error: out of memory; give Java more, as with " + Heap.example() + ". Finished runs are kept.");
            return Terminal.FAILED;
        } catch (RuntimeException | LinkageError | InternalError e) {
            return fault(terminal, e);
        } finally {
            terminal.out().flush();
            terminal.err().flush();
        }
    }

    static CommandLine commandLine(Terminal terminal, String[] arguments) {
        Map<String, Supplier<Action>> commands = new LinkedHashMap<>();
        commands.put("run", RunCommand::new);
        commands.put("report", ReportCommand::new);
        commands.put("plot", PlotCommand::new);
        commands.put("merge", MergeCommand::new);
        commands.put("repeat", RepeatCommand::new);
        commands.put("list", ListCommand::new);
        commands.put("describe", DescribeCommand::new);
        commands.put("simulate", SimulateCommand::new);
        commands.put("solve", SolveCommand::new);
        commands.put("feasibility", FeasibilityCommand::new);
        commands.put("allocate", AllocateCommand::new);
        commands.put("reproduce", ReproduceCommand::new);
        commands.put("new", NewCommand::new);
        commands.put("check", CheckCommand::new);
        commands.put("farm", FarmCommand::new);
        commands.put("import", ImportCommand::new);
        commands.put("completion", CompletionCommand::new);
        // Setting a command up takes time, so only the one that is asked for is.
        if (arguments.length > 0 && !arguments[0].startsWith("-") && !arguments[0].equals("help")) {
            arguments[0] = Names.find("command", arguments[0], commands.keySet(), name -> name);
            commands.keySet().retainAll(Set.of(arguments[0]));
        }
        CommandLine commandLine = new CommandLine(new Main());
        commandLine.getCommandSpec().version("SimTestbed " + Version.current());
        commands.forEach((name, maker) -> commandLine.addSubcommand(name, subcommand(maker.get())));
        return commandLine
                .addSubcommand(new CommandLine.HelpCommand())
                .setOut(terminal.out())
                .setErr(terminal.err())
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(30);
    }

    private static CommandLine subcommand(Action action) {
        CommandLine command = new CommandLine(action);
        CommandSpec spec = command.getCommandSpec();
        OptionSpec.Builder help = OptionSpec.builder("-h", "--help").usageHelp(true);
        spec.addOption(help.description("Show this help.").build());
        action.addOptions(spec);
        spec.usageMessage().sortOptions(false).abbreviateSynopsis(true);
        return command;
    }

    private static int fault(Terminal terminal, Throwable fault) {
        Optional<String> mismatch = fault instanceof LinkageError linkage
                ? Cluster.find().map(cluster -> cluster.explain(linkage))
                : Optional.empty();
        String advice = Shell.variable("JAVA_OPTS", "-Dtestbed.debug=true") + " shows where.";
        terminal.tell("error: " + mismatch.orElse(fault + "\nThat is a fault of the program; " + advice));
        if (Boolean.getBoolean("testbed.debug")) {
            fault.printStackTrace(terminal.err());
        }
        return mismatch.isPresent() ? Terminal.BAD_INPUT : Terminal.FAILED;
    }

    private static String complaint(CommandLine.ParameterException failure) {
        CommandSpec command = failure.getCommandLine().getCommandSpec();
        String message = String.valueOf(failure.getMessage())
                .replaceAll("is not an? (int|long)\\b", "is not a whole number that fits")
                .replace("is not a double", "is not a number");
        if (failure instanceof CommandLine.UnmatchedArgumentException unmatched && unmatched.isUnknownOption()) {
            List<String> valid = Lists.map(command.options(), OptionSpec::longestName);
            String option = unmatched.getUnmatched().get(0).replaceFirst("=.*", "");
            message = String.valueOf(Names.unknown("option", option, valid).getMessage());
        }
        return message + "\nSee '" + command.qualifiedName() + " --help'.";
    }
}
