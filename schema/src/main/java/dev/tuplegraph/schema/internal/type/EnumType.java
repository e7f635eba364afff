package dev.tuplegraph.schema.internal.type;

import dev.tuplegraph.schema.SchemaException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Text out of a fixed set. Stored and sorted as text, so that adding a label moves nothing. */
public final class EnumType extends TextType {
  private final Set<String> labels;

  public EnumType(List<String> labels) {
    super(
        "enum(" + String.join(",", labels.stream().map(EnumType::quote).toList()) + ")",
        Integer.MAX_VALUE);
    this.labels = Collections.unmodifiableSet(new LinkedHashSet<>(labels));
    if (labels.isEmpty() || this.labels.size() < labels.size()) {
      throw new SchemaException(
          "The column type " + name() + " needs at least one label, and none twice");
    }
  }

  public Set<String> labels() {
    return labels;
  }

  @Override
  public void validate(String value) {
    if (!labels.contains(value)) {
      throw ValueText.expected("one of " + labels, value);
    }
  }

  private static String quote(String label) {
    return label.matches("[\\w.-]+") ? label : "'" + label.replace("'", "''") + "'";
  }

  /** Splits at commas. A label may be in single quotes, inside which a quote is doubled. */
  static List<String> parseLabels(String text) {
    List<String> labels = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int i = 0; i <= text.length() && !text.isBlank(); i++) {
      if (i == text.length() || (text.charAt(i) == ',' && !quoted)) {
        labels.add(unquote(text.substring(start, i).strip()));
        start = i + 1;
      } else if (text.charAt(i) == '\'') {
        quoted = !quoted;
      }
    }
    if (quoted) {
      throw new SchemaException("A quote is not closed in the column type enum(" + text + ")");
    }
    return labels;
  }

  private static String unquote(String label) {
    return label.length() > 1 && label.startsWith("'") && label.endsWith("'")
        ? label.substring(1, label.length() - 1).replace("''", "'")
        : label;
  }
}
