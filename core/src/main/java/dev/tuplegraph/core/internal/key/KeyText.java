package dev.tuplegraph.core.internal.key;

import dev.tuplegraph.core.InvalidInputException;
import java.util.HexFormat;
import java.util.StringJoiner;

/** Writes keys for people to read. */
public final class KeyText {
  private KeyText() {}

  /** A tuple such as {@code ["users", 42]}, or hex if the bytes are no tuple. */
  public static String of(byte[] key) {
    StringJoiner text = new StringJoiner(", ", "[", "]");
    try {
      for (Object part : new KeyReader(key).rest()) {
        text.add(part(part));
      }
    } catch (InvalidInputException notATuple) {
      return "0x" + Bytes.abbreviate(key);
    }
    return text.toString();
  }

  private static String part(Object part) {
    if (part instanceof byte[] bytes) {
      return "0x" + HexFormat.of().formatHex(bytes);
    }
    if (!(part instanceof String string)) {
      return part.toString();
    }
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < string.length(); i++) {
      char c = string.charAt(i);
      if (Character.isISOControl(c)) {
        quoted.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        quoted.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    return quoted.append('"').toString();
  }
}
