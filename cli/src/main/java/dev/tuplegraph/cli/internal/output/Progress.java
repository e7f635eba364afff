package dev.tuplegraph.cli.internal.output;

import java.io.PrintWriter;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar over a number of bytes, wiped when it is closed. */
public final class Progress implements AutoCloseable {
  private static final int WIDTH = 78;

  private final @Nullable PrintWriter err;
  private final @Nullable ProgressBar bar;

  Progress(@Nullable PrintWriter err, String task, long totalBytes) {
    this.err = err;
    this.bar = err == null ? null : start(err, task, totalBytes);
  }

  /** The library's own console consumer would load native code to measure the terminal. */
  private static ProgressBar start(PrintWriter err, String task, long totalBytes) {
    return ProgressBar.builder()
        .setTaskName(SafeText.of(task))
        .setInitialMax(totalBytes)
        .setUnit(" KiB", 1024)
        .setStyle(ProgressBarStyle.ASCII)
        .setUpdateIntervalMillis(200)
        .setConsumer(new DelegatingProgressBarConsumer(line -> draw(err, line), WIDTH))
        .build();
  }

  private static void draw(PrintWriter err, String line) {
    err.print("\r" + line + "\r");
    err.flush();
  }

  public void reach(long bytes) {
    if (bar != null) {
      bar.stepTo(bytes);
    }
  }

  @Override
  public void close() {
    if (bar != null && err != null) {
      bar.close();
      draw(err, " ".repeat(WIDTH));
    }
  }
}
