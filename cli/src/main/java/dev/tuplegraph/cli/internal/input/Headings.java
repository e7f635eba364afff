package dev.tuplegraph.cli.internal.input;

import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Matches the names that people type or export with those of a schema. */
public final class Headings {
  private static final Pattern OUTER_SPACE =
      Pattern.compile("^[\\s\\h]++|(?<![\\s\\h])[\\s\\h]++$");
  private static final Pattern GAPS = Pattern.compile("[\\s\\h_-]+");

  private Headings() {}

  /** Removes surrounding spaces, no-break spaces included. */
  public static String trim(String text) {
    boolean tight =
        !text.isEmpty() && isPlain(text.charAt(0)) && isPlain(text.charAt(text.length() - 1));
    return tight ? text : OUTER_SPACE.matcher(text).replaceAll("");
  }

  private static boolean isPlain(char c) {
    return c > ' ' && c < 0x7f;
  }

  /** Returns what is left of a name without case, spaces, underscores and dashes. */
  public static String fold(String name) {
    String composed = Normalizer.normalize(name, Normalizer.Form.NFC);
    return GAPS.matcher(composed).replaceAll("").toLowerCase(Locale.ROOT);
  }

  /** Returns the known name that equals this one, or else the only one that folds to the same. */
  public static @Nullable String match(String name, Collection<String> known) {
    if (known.contains(name)) {
      return name;
    }
    String folded = fold(name);
    List<String> alike = known.stream().filter(other -> fold(other).equals(folded)).toList();
    return alike.size() == 1 ? alike.get(0) : null;
  }
}
