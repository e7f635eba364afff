package dev.tuplegraph.cli.internal.command;

import dev.tuplegraph.graph.Step;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** One of the options that name a step. A command takes a list of these, in the order typed. */
final class StepOption {
  static final String SYNOPSIS = "(--out E|--in E|--both E|--via R:ROLE:ROLE)...";

  private static final Pattern VIA = Pattern.compile("(.+):([^:]+):([^:]+)");

  @Option(
      names = "--out",
      paramLabel = "E",
      description = "Along a relation of two roles, a junction table or table.association.")
  @Nullable String out;

  @Option(names = "--in", paramLabel = "E", description = "Against it.")
  @Nullable String in;

  @Option(names = "--both", paramLabel = "E", description = "Both ways.")
  @Nullable String both;

  @Option(
      names = "--via",
      paramLabel = "R:ROLE:ROLE",
      description = "From one role of a relation to another.")
  @Nullable String via;

  Step step() {
    if (out != null) {
      return Step.out(out);
    } else if (in != null) {
      return Step.in(in);
    } else if (both != null) {
      return Step.both(both);
    }
    Matcher parts = VIA.matcher(String.valueOf(via));
    if (!parts.matches()) {
      throw new UsageException(
          "--via takes a relation and two of its roles, as in sale:buyer:item, but got '"
              + via
              + "'");
    }
    return Step.via(parts.group(1), parts.group(2), parts.group(3));
  }
}
