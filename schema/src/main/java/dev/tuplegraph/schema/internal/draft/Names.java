package dev.tuplegraph.schema.internal.draft;

import dev.tuplegraph.schema.SchemaException;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** Checks names and words the error for one that is unknown. */
public final class Names {
  private static final int MAX_LENGTH = 200;
  private static final int MAX_LISTED = 30;

  private Names() {}

  /** Refuses a name that is empty, very long, or holds characters that cannot be printed. */
  public static void check(String what, String name) {
    boolean printable =
        name.codePoints()
            .noneMatch(
                c -> Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE);
    if (name.isEmpty() || name.length() > MAX_LENGTH || !printable) {
      throw new SchemaException(
          "%s cannot be named '%.200s': use 1 to %d characters and no control characters"
              .formatted(what, name, MAX_LENGTH));
    }
  }

  /**
   * The error for "{@code owner} has no {@code what} {@code name}", with the nearest known name.
   */
  public static SchemaException unknown(
      String owner, String what, String name, Collection<String> known) {
    return new SchemaException(owner + " has no " + what + " '" + name + "'" + hint(name, known));
  }

  /** The end of a sentence that suggests the nearest of {@code known}, or else lists them. */
  public static String hint(String name, Collection<String> known) {
    String nearest = null;
    int best = Math.max(1, name.length() / 3) + 1;
    for (String candidate : name.length() > MAX_LENGTH ? List.<String>of() : known) {
      int distance = distance(name.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
      if (distance < best) {
        best = distance;
        nearest = candidate;
      }
    }
    if (nearest != null) {
      return "; did you mean '" + nearest + "'?";
    }
    if (known.isEmpty()) {
      return "; there are none";
    }
    String listed = known.stream().limit(MAX_LISTED).collect(Collectors.joining(", "));
    return "; use one of: " + listed + (known.size() > MAX_LISTED ? ", ..." : "");
  }

  /** Edits between two strings, where swapping two neighbours counts as one. */
  private static int distance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }

  /**
   * {@code wanted} if it is free, else the first free one of {@code wanted~2}, {@code wanted~3}...
   */
  public static String free(String wanted, Set<String> taken) {
    String name = wanted;
    for (int n = 2; taken.contains(name); n++) {
      name = wanted + "~" + n;
    }
    return name;
  }
}
