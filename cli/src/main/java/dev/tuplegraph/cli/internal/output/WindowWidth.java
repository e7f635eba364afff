package dev.tuplegraph.cli.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** Asks {@code stty} for the width once it is needed, which is quicker than loading native code. */
final class WindowWidth implements IntSupplier {
  private int cells = -1;

  @Override
  public int getAsInt() {
    if (cells < 0) {
      cells = number(System.getenv("COLUMNS"));
      cells = cells > 0 ? cells : askStty();
    }
    return cells;
  }

  private static int askStty() {
    ProcessBuilder stty =
        new ProcessBuilder("stty", "size")
            .redirectInput(new File("/dev/tty"))
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    try (InputStream reply = stty.start().getInputStream()) {
      String rowsAndColumns = new String(reply.readAllBytes(), UTF_8).strip();
      return number(rowsAndColumns.substring(rowsAndColumns.indexOf(' ') + 1));
    } catch (IOException noSttyOrNoTerminal) {
      return 0;
    }
  }

  private static int number(@Nullable String text) {
    return text != null && text.matches("\\d{1,5}") ? Integer.parseInt(text) : 0;
  }
}
