package dev.tuplegraph.ignite.internal.client;

import java.util.ResourceBundle;

/**
 * Passes the thin client's messages on at debug level. It logs every connection and every failed
 * try, all of which the engine either mends or throws.
 */
record QuietLogger(System.Logger target) implements System.Logger {
  @Override
  public String getName() {
    return target.getName();
  }

  @Override
  public boolean isLoggable(Level level) {
    return target.isLoggable(lowered(level));
  }

  @Override
  public void log(Level level, ResourceBundle bundle, String message, Throwable thrown) {
    target.log(lowered(level), bundle, message, thrown);
  }

  @Override
  public void log(Level level, ResourceBundle bundle, String format, Object... parameters) {
    target.log(lowered(level), bundle, format, parameters);
  }

  private static Level lowered(Level level) {
    return level.getSeverity() > Level.DEBUG.getSeverity() ? Level.DEBUG : level;
  }
}
