package dev.tuplegraph.cli.internal.shell;

import static java.util.stream.Collectors.joining;

import dev.tuplegraph.core.InvalidInputException;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the shell does by itself. */
enum DotCommand {
  TABLES("", "List the tables and relations"),
  SCHEMA("[NAME]", "Describe one table or relation, or all"),
  PARAM("[NAME [VALUE]]", "List the parameters, forget $NAME, or set it"),
  BEGIN("", "Begin a transaction; also BEGIN;"),
  COMMIT("", "Store its changes; also COMMIT;"),
  ROLLBACK("", "Drop its changes; also ROLLBACK;"),
  HELP("", "Show this help"),
  QUIT("", "Leave; also Ctrl-D");

  private static final Pattern DOTTED = Pattern.compile("(?s)\\.(\\p{L}+)(.*?);?");
  private static final Pattern BARE =
      Pattern.compile("(?i)(begin|commit|rollback|help|quit|exit)(?:\\s+transaction)?([\\s;]*)");

  private final String arguments;
  private final String purpose;

  /** A command and the text after its name. */
  record Call(DotCommand command, String argument) {}

  DotCommand(String arguments, String purpose) {
    this.arguments = arguments;
    this.purpose = purpose;
  }

  /** Gives nothing for a statement of the language. */
  static Optional<Call> parse(String text) {
    Matcher bare = BARE.matcher(text);
    if (bare.matches()) {
      return Optional.of(new Call(named(bare.group(1)), ""));
    }
    Matcher dotted = DOTTED.matcher(text);
    if (!dotted.matches()) {
      return Optional.empty();
    }
    Call call = new Call(named(dotted.group(1)), dotted.group(2).strip());
    if (call.command.arguments.isEmpty() && !call.argument.isEmpty()) {
      throw new InvalidInputException("." + call.command.word() + " takes nothing after it");
    }
    return Optional.of(call);
  }

  private static DotCommand named(String word) {
    for (DotCommand command : values()) {
      if (command.word().equalsIgnoreCase(word)) {
        return command;
      }
    }
    if (word.equalsIgnoreCase("exit")) {
      return QUIT;
    }
    throw new InvalidInputException("There is no command ." + word + ". Type .help to list them");
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  static String help() {
    String keys =
        """
        End a statement with ';', as in MATCH (n) RETURN n LIMIT 5;
        Tab completes a name. Ctrl-C cancels a statement or clears the line.
        """;
    return Stream.of(values())
        .map(each -> "  %-23s%s".formatted("." + each.word() + " " + each.arguments, each.purpose))
        .collect(joining("\n", keys, ""));
  }
}
