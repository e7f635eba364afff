package dev.tuplegraph.cli.internal.command;

import dev.tuplegraph.cli.internal.output.ClosedPipeException;
import dev.tuplegraph.cli.internal.output.Terminal;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses a command line, runs it, and turns what went wrong into a message and an exit code. */
public final class Runner {
  private static final int OK = 0;
  private static final int REFUSED = 1;
  private static final int WRONG_USAGE = 2;

  private final Terminal terminal;
  private final RootCommand root = new RootCommand();
  private CommandLine current = new CommandLine(root);

  private Runner(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Returns the exit code. */
  public static int run(Terminal terminal, String... args) {
    return new Runner(terminal).execute(args);
  }

  /** Runs a command as a part of another, which gets its exceptions. */
  static void runWithin(Terminal terminal, String... args) throws IOException {
    new Runner(terminal).dispatch(args);
  }

  private int execute(String[] args) {
    try {
      dispatch(args);
      terminal.flush();
      return OK;
    } catch (ClosedPipeException e) {
      return OK;
    } catch (ParameterException e) {
      current = e.getCommandLine();
      boolean guessed =
          e instanceof UnmatchedArgumentException unmatched
              && !unmatched.getSuggestions().isEmpty();
      String guess =
          guessed
              ? ". Did you mean " + ((UnmatchedArgumentException) e).getSuggestions().get(0) + "?"
              : "";
      return wrongUsage(String.valueOf(e.getMessage()).replaceFirst("^Error: ", "") + guess);
    } catch (UsageException e) {
      return wrongUsage(String.valueOf(e.getMessage()));
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      terminal.report("tuplegraph: ", e);
      return REFUSED;
    }
  }

  private void dispatch(String[] args) throws IOException {
    String version = Runner.class.getPackage().getImplementationVersion();
    current.getCommandSpec().version("tuplegraph " + (version == null ? "(unpackaged)" : version));
    StringWriter help = new StringWriter();
    current
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpWidth(100)
        .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
        .setOut(new PrintWriter(help));
    ParseResult parsed = current.parseArgs(helpAsOption(args));
    if (CommandLine.executeHelpRequest(parsed) != null) {
      terminal.print(help.toString());
      return;
    }
    List<CommandLine> chain = parsed.asCommandLineList();
    current = chain.get(chain.size() - 1);
    if (!(current.getCommandSpec().userObject() instanceof Action action)) {
      terminal.note(current.getUsageMessage());
      throw new UsageException("Name a command");
    }
    if (root.json) {
      terminal.preferJson();
    }
    if (root.debug) {
      terminal.showStackTraces();
    }
    action.run(terminal);
  }

  /** Reads {@code help find} as {@code find --help}. */
  private static String[] helpAsOption(String[] args) {
    return args.length > 0 && args[0].equals("help")
        ? Stream.concat(Stream.of(args).skip(1), Stream.of("--help")).toArray(String[]::new)
        : args;
  }

  private int wrongUsage(String message) {
    terminal.note("tuplegraph: " + message);
    terminal.note("See '" + current.getCommandSpec().qualifiedName() + " --help'.");
    return WRONG_USAGE;
  }
}
