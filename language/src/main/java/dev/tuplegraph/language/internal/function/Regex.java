package dev.tuplegraph.language.internal.function;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.tuplegraph.core.LimitExceededException;
import dev.tuplegraph.language.internal.value.ValueErrors;
import dev.tuplegraph.schema.internal.type.ValueText;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The operator {@code =~}, which takes time in proportion to the pattern times the text. */
public final class Regex {
  private static final int CACHED = 32;
  private static final long MAX_STEPS = 250_000_000;
  private static final int STEPS_PER_CHECK = 1 << 18;
  private static final Map<String, Pattern> CACHE = new ConcurrentHashMap<>();

  private Regex() {}

  /** Whether the whole text matches; null unless both are strings. */
  public static @Nullable Boolean matches(
      @Nullable Object text, @Nullable Object pattern, CallContext context) {
    if (!(text instanceof String input) || !(pattern instanceof String source)) {
      return null;
    }
    try {
      Pattern compiled = compiled(source);
      long steps = (long) compiled.programSize() * input.length();
      if (steps > MAX_STEPS) {
        throw new LimitExceededException(
            "Matching this regular expression against "
                + input.length()
                + " characters could take more than the limit of "
                + MAX_STEPS
                + " steps; shorten either, or use CONTAINS");
      }
      int interval = STEPS_PER_CHECK / compiled.programSize() + 1;
      return compiled
          .matcher(steps < STEPS_PER_CHECK ? input : new WatchedText(input, interval, context))
          .matches();
    } catch (StackOverflowError e) {
      // RE2/J recurses along optional parts, and a thread may have little stack. It keeps no state
      // from a call that failed.
      throw new LimitExceededException(
          "The regular expression has too many optional parts in a row for this thread's stack; simplify it");
    }
  }

  private static Pattern compiled(String source) {
    Pattern pattern = CACHE.get(source);
    if (pattern == null) {
      try {
        pattern = Pattern.compile(RegexScreen.screened(source));
      } catch (PatternSyntaxException e) {
        throw ValueErrors.value(
            "The regular expression "
                + ValueText.of(source)
                + " is not valid: "
                + e.getDescription()
                + " at "
                + ValueText.of(e.getPattern())
                + "; it must be in RE2's syntax");
      }
      if (CACHE.size() >= CACHED) {
        CACHE.clear();
      }
      CACHE.put(source, pattern);
    }
    return pattern;
  }

  /** Lets a statement stop in the middle of a long match. */
  private static final class WatchedText implements CharSequence {
    private final String text;
    private final int interval;
    private final CallContext context;
    private int reads;

    WatchedText(String text, int interval, CallContext context) {
      this.text = text;
      this.interval = interval;
      this.context = context;
    }

    @Override
    public char charAt(int index) {
      if (++reads >= interval) {
        reads = 0;
        context.check();
      }
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.subSequence(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
