package dev.tuplegraph.cli.internal.input;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** What the user says about a file. Whatever is left unsaid is detected. */
public final class ReadOptions {
  /** Which of the first two numbers of a date such as 03/04/2021 is the day. */
  public enum DateOrder {
    DMY,
    MDY
  }

  /** What separates the fraction of a number. */
  public enum DecimalMark {
    POINT,
    COMMA
  }

  @Option(
      names = "--columns",
      split = ",",
      paramLabel = "NAME",
      description = "The columns of a file without a header; - skips one.")
  public List<String> columns = new ArrayList<>();

  @Option(
      names = "--null",
      paramLabel = "TEXT",
      description = "A cell that means null. Repeatable.")
  public List<String> nulls = new ArrayList<>();

  @Option(names = "--encoding", paramLabel = "NAME", description = "Such as windows-1251.")
  public @Nullable Charset encoding;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "One character, or 'tab'.",
      converter = DelimiterConverter.class)
  public @Nullable Character delimiter;

  @Option(names = "--skip", paramLabel = "N", description = "The number of lines above the table.")
  public @Nullable Integer skip;

  @Option(names = "--no-quotes", description = "Treat \" as an ordinary character.")
  public boolean noQuotes;

  @Option(names = "--trim", description = "Remove spaces around text.")
  public boolean trim;

  @Option(names = "--decimal", paramLabel = "point|comma", description = "Settles 1,234.")
  public @Nullable DecimalMark decimal;

  @Option(names = "--date-order", paramLabel = "dmy|mdy", description = "Settles 03/04/2021.")
  public @Nullable DateOrder dateOrder;

  @Option(
      names = "--years-from",
      paramLabel = "YEAR",
      description = "Settles 31/12/99: the first year that two digits can mean.")
  public @Nullable Integer yearsFrom;

  @Option(names = "--ignore-unknown", description = "Skip columns that the schema lacks.")
  public boolean ignoreUnknown;

  /** Lets a tab be named, since it is awkward to type. */
  static final class DelimiterConverter implements CommandLine.ITypeConverter<Character> {
    @Override
    public Character convert(String text) {
      if (text.equalsIgnoreCase("tab") || text.equals("\\t")) {
        return '\t';
      }
      if (text.length() != 1) {
        throw new CommandLine.TypeConversionException("'" + text + "' is not one character");
      }
      return text.charAt(0);
    }
  }
}
