package io.volstream.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.volstream.cli.command.BacktestCommand;
import io.volstream.cli.command.BrokerCommand;
import io.volstream.cli.command.CompareCommand;
import io.volstream.cli.command.CompletionCommand;
import io.volstream.cli.command.DashboardCommand;
import io.volstream.cli.command.DemoCommand;
import io.volstream.cli.command.FitCommand;
import io.volstream.cli.command.GetCommand;
import io.volstream.cli.command.NotifyCommand;
import io.volstream.cli.command.PreviewCommand;
import io.volstream.cli.command.ProduceCommand;
import io.volstream.cli.command.ReplayCommand;
import io.volstream.cli.command.RocCommand;
import io.volstream.cli.command.RunCommand;
import io.volstream.cli.command.SchemaCommand;
import io.volstream.cli.command.SimulateCommand;
import io.volstream.cli.command.TailCommand;
import io.volstream.cli.terminal.FullHeap;
import io.volstream.cli.terminal.Logs;
import io.volstream.cli.terminal.Notes;
import io.volstream.settings.Setting;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The {@code volstream} command. */
@Command(
    name = "volstream",
    description = "Forecasts the volatility of streaming series, and detects what does not fit.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    usageHelpWidth = 100,
    synopsisSubcommandLabel = "COMMAND",
    footerHeading = "%nExample:%n",
    footer = "  volstream demo --duration 30s")
public final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
          DemoCommand.class,
          RunCommand.class,
          BrokerCommand.class,
          ProduceCommand.class,
          PreviewCommand.class,
          TailCommand.class,
          GetCommand.class,
          DashboardCommand.class,
          NotifyCommand.class,
          ReplayCommand.class,
          BacktestCommand.class,
          CompareCommand.class,
          FitCommand.class,
          RocCommand.class,
          SimulateCommand.class,
          SchemaCommand.class,
          CompletionCommand.class);

  private Main() {}

  public static void main(String[] arguments) {
    Logs.hideLogins();
    int status = run(writer(FileDescriptor.out), writer(FileDescriptor.err), arguments);
    drainStandardError();
    System.exit(status);
  }

  /**
   * The launcher passes standard error through a filter, which is this process's only child. This
   * waits for the filter to end, so that the caller gets every line before the exit status.
   */
  private static void drainStandardError() {
    System.err.close();
    ProcessHandle.current()
        .children()
        .forEach(filter -> filter.onExit().completeOnTimeout(filter, 1, TimeUnit.SECONDS).join());
  }

  /** Runs one command and returns its exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... arguments) {
    try {
      return parserOf(arguments)
          .setOut(out)
          .setErr(err)
          .setExpandAtFiles(false)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .registerConverter(Duration.class, Main::duration)
          .setParameterExceptionHandler(Failures::wrongCall)
          .setExecutionExceptionHandler(Failures::report)
          .execute(arguments);
    } catch (OutOfMemoryError e) {
      Notes.print(err, FullHeap.advice());
      return CommandLine.ExitCode.SOFTWARE;
    } finally {
      out.flush();
      err.flush();
    }
  }

  /**
   * Knows only the command that the arguments name, since reading all their options would be a
   * tenth of a small backtest. The help, the completion and a misspelt name need them all.
   */
  public static CommandLine parserOf(String... arguments) {
    String name = arguments.length == 0 ? "" : arguments[0];
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(command -> command != CompletionCommand.class)
            .filter(command -> command.getAnnotation(Command.class).name().equals(name))
            .toList();
    CommandLine parser = new CommandLine(new Main());
    (named.isEmpty() ? COMMANDS : named).forEach(parser::addSubcommand);
    return parser;
  }

  private static Duration duration(String text) {
    try {
      return Setting.parseDuration(text);
    } catch (IllegalArgumentException e) {
      throw new CommandLine.TypeConversionException(
          "'" + text + "' is not a duration such as 30s or 5m");
    }
  }

  /** Not {@code System.out}, which hides a closed pipe and follows the locale's encoding. */
  private static PrintWriter writer(FileDescriptor descriptor) {
    return new PrintWriter(new FileOutputStream(descriptor), false, UTF_8);
  }

  /** The version in the jar's manifest. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"volstream " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}
