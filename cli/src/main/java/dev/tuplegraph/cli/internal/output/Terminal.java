package dev.tuplegraph.cli.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntSupplier;
import java.util.stream.Stream;

/** The standard streams of one run. Output is UTF-8 whatever the locale. Not thread-safe. */
public final class Terminal {
  private static final int USUAL_WIDTH = 80;

  private final InputStream in;
  private final OutputStream out;
  private final PrintWriter err;
  private final boolean showsProgress;
  private boolean showsTables;
  private boolean showsStackTraces;
  private IntSupplier width = () -> 0;

  /** The two flags say whether a person is watching that stream. */
  public Terminal(
      InputStream in, OutputStream out, OutputStream err, boolean outWatched, boolean errWatched) {
    this.in = in;
    this.out = new BufferedOutputStream(new PipeAware(out), 1 << 16);
    this.err = new PrintWriter(new OutputStreamWriter(err, UTF_8));
    this.showsTables = outWatched;
    this.showsProgress = errWatched;
  }

  /**
   * Returns the streams of this process. Java cannot tell which single stream is a terminal, so the
   * launcher says so in a property.
   */
  public static Terminal system() {
    String told = System.getProperty("tuplegraph.terminals");
    String terminals = told != null ? told : hasConsole() ? "out,err" : "";
    Terminal terminal =
        new Terminal(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            System.err,
            terminals.contains("out"),
            terminals.contains("err"));
    terminal.measureWith(new WindowWidth());
    return terminal;
  }

  /** Java 22 to 24 give a console to redirected streams too, and a method to tell them apart. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasConsole() {
    Object console = System.console();
    try {
      return console != null
          && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }

  /** Whether a person types the input and watches the output. */
  public boolean isInteractive() {
    return in.equals(System.in) && hasConsole();
  }

  /** Sets what tells the window's width in cells, or 0 if it does not know. */
  public void measureWith(IntSupplier width) {
    this.width = width;
  }

  int width() {
    int cells = width.getAsInt();
    return cells > 0 ? cells : USUAL_WIDTH;
  }

  public InputStream in() {
    return in;
  }

  /** Standard output for bytes. The caller does not close it. */
  public OutputStream out() {
    return out;
  }

  /** Makes results JSON Lines even where a person is watching. */
  public void preferJson() {
    showsTables = false;
  }

  public boolean showsTables() {
    return showsTables;
  }

  /** Returns a printer of result rows: a table for a person, JSON Lines for a program. */
  public Printer printer() {
    return showsTables ? new TablePrinter(this, "") : row -> println(JsonText.of(row));
  }

  /** Prints one result. */
  public void printOne(Map<String, ?> row) {
    printAll(Stream.of(row));
  }

  /** Prints results, and closes the stream. */
  public void printAll(Stream<? extends Map<String, ?>> rows) {
    printWith(printer(), rows);
  }

  /** Prints results as a table with this text for null, and closes the stream. */
  public void printTable(String forNull, Stream<? extends Map<String, ?>> rows) {
    printWith(new TablePrinter(this, forNull), rows);
  }

  /** Prints results as CSV with this header, and closes the stream. */
  public void printCsv(List<String> columns, Stream<? extends Map<String, ?>> rows) {
    printWith(new CsvPrinter(this, columns), rows);
  }

  /** A failure leaves the printer open, so that no last line suggests a complete result. */
  private static void printWith(Printer printer, Stream<? extends Map<String, ?>> rows) {
    try (rows) {
      rows.forEach(printer::print);
    }
    printer.close();
  }

  /** Writes to standard output as given, so text from a store or file must be made safe first. */
  public void print(String text) {
    try {
      out.write(text.getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void println(String text) {
    print(text + "\n");
  }

  /** Writes a message to standard error, with control characters made harmless. */
  public void note(String message) {
    try {
      out.flush();
    } catch (IOException | ClosedPipeException e) {
      // Results come first where both streams meet, but the message matters more.
    }
    message.lines().forEach(line -> err.print(SafeText.of(line) + "\n"));
    err.flush();
  }

  public void showStackTraces() {
    showsStackTraces = true;
  }

  /** Says on standard error what went wrong. */
  public void report(String prefix, Throwable failure) {
    note(prefix + Failures.describe(failure));
    if (showsStackTraces) {
      note(Failures.stackTrace(failure));
    }
  }

  /** Starts a bar on standard error, which shows only if a person is watching. */
  public Progress progress(String task, long totalBytes) {
    return new Progress(showsProgress ? err : null, task, totalBytes);
  }

  public void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Tells a reader that went away from a real fault, such as a full disk. */
  private static final class PipeAware extends FilterOutputStream {
    PipeAware(OutputStream out) {
      super(out);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      try {
        out.write(bytes, offset, length);
      } catch (IOException e) {
        if (String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")) {
          throw new ClosedPipeException(e);
        }
        throw new IOException("Cannot write to standard output: " + e.getMessage(), e);
      }
    }
  }
}
