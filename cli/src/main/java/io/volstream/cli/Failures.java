package io.volstream.cli;

import io.volstream.cli.command.BaseCommand;
import io.volstream.cli.terminal.FullHeap;
import io.volstream.cli.terminal.Notes;
import io.volstream.configuration.Secrets;
import io.volstream.file.source.InputException;
import io.volstream.kafka.ClusterException;
import io.volstream.settings.SettingException;
import io.volstream.settings.Texts;
import io.volstream.wire.registry.RegistryException;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import org.apache.commons.lang3.exception.ExceptionUtils;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever went wrong into one line and an exit status. */
final class Failures {
  private Failures() {}

  static int wrongCall(ParameterException failure, String[] arguments) {
    CommandLine command = failure.getCommandLine();
    PrintWriter err = command.getErr();
    Notes.print(err, withoutSecrets(String.valueOf(failure.getMessage()), arguments));
    if (command.getParent() == null && arguments.length == 0) {
      command.usage(err);
    } else if (!UnmatchedArgumentException.printSuggestions(failure, err)) {
      err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    }
    return ExitCode.USAGE;
  }

  /** Hides a secret setting and all arguments after it, since a shell may have split its value. */
  private static String withoutSecrets(String message, String[] arguments) {
    String shown = message;
    boolean afterSecret = false;
    for (String argument : arguments) {
      afterSecret |=
          Secrets.mayHold(Texts.leadingName(argument.replaceFirst("^--[\\w-]+=", "")), "");
      if (afterSecret && !argument.matches("--[a-z-]+")) {
        shown = shown.replace("'" + argument + "'", "'***'");
      }
    }
    return shown;
  }

  static int report(Exception failure, CommandLine command, ParseResult unused) {
    PrintWriter err = command.getErr();
    if (command.getCommand() instanceof BaseCommand base && base.isVerbose()) {
      err.print(Texts.withoutLogins(ExceptionUtils.getStackTrace(failure)));
    }
    if (failure instanceof SettingException || failure instanceof InputException) {
      Notes.print(err, String.valueOf(failure.getMessage()));
      return ExitCode.USAGE;
    }
    if (failure instanceof FileSystemException file) {
      Notes.print(err, file.getFile() + ": " + reason(file));
      return ExitCode.USAGE;
    }
    boolean explained =
        failure instanceof ClusterException
            || failure instanceof RegistryException
            || failure instanceof InterruptedException;
    Notes.print(err, explained ? String.valueOf(failure.getMessage()) : unexpected(failure));
    return ExitCode.SOFTWARE;
  }

  private static String reason(FileSystemException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof FileAlreadyExistsException) {
      return "a file is in the place of this directory";
    }
    return String.valueOf(failure.getReason());
  }

  private static String unexpected(Exception failure) {
    if (ExceptionUtils.indexOfType(failure, OutOfMemoryError.class) >= 0) {
      return FullHeap.advice();
    }
    return ExceptionUtils.getRootCause(failure) + " (--verbose shows more)";
  }
}
