package dev.tuplegraph.cli.internal.output;

import dev.tuplegraph.core.TupleGraphException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;

/** Words for what went wrong. */
final class Failures {
  private Failures() {}

  static String describe(Throwable failure) {
    if (failure instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
      return describe(unchecked.getCause());
    }
    if (failure instanceof NoSuchFileException missing) {
      return missing.getFile() + ": no such file or folder";
    }
    if (failure instanceof AccessDeniedException denied) {
      return denied.getFile() + ": permission denied";
    }
    if (failure instanceof OutOfMemoryError) {
      return "Out of memory. Give Java more, as in JAVA_OPTS=-Xmx4g";
    }
    boolean expected =
        failure instanceof TupleGraphException
            || failure instanceof IOException
            || failure instanceof InvalidPathException;
    return expected && failure.getMessage() != null
        ? failure.getMessage()
        : "Unexpected " + failure + ". Run again with --debug to see where";
  }

  static String stackTrace(Throwable failure) {
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    return trace.toString().replace("\t", "  ").replace("\r", "");
  }
}
