package dev.tuplegraph.cli.internal.command;

import picocli.CommandLine;

/** Reads an option that counts something, and so cannot be negative. */
final class Amount implements CommandLine.ITypeConverter<Long> {
  @Override
  public Long convert(String text) {
    if (!text.matches("\\d{1,18}")) {
      throw new CommandLine.TypeConversionException(
          "'" + text + "' is not a whole number from 0 up");
    }
    return Long.valueOf(text);
  }
}
