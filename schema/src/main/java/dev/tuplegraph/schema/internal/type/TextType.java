package dev.tuplegraph.schema.internal.type;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.schema.KeyForm;
import dev.tuplegraph.schema.SchemaException;
import java.util.Optional;

/** Unicode text with an upper limit on its code points. */
public class TextType extends BuiltInType<String> {
  private static final KeyForm<String> FORM = KeyForm.of(text -> text, String.class::cast);

  private final int maxLength;

  public TextType(String name, int maxLength) {
    super(name, String.class);
    if (maxLength < 1) {
      throw new SchemaException("The length in the column type " + name + " must be at least 1");
    }
    this.maxLength = maxLength;
  }

  /** The most code points that a value may have. */
  public int maxLength() {
    return maxLength;
  }

  @Override
  public String normalise(Object value) {
    if (value instanceof CharSequence || value instanceof Character) {
      return value.toString();
    } else if (value instanceof Enum<?> constant) {
      return constant.name();
    }
    throw ValueText.expected("text", value);
  }

  @Override
  public void validate(String value) {
    requireUnicode(value);
    if (value.length() > maxLength && value.codePointCount(0, value.length()) > maxLength) {
      throw new InvalidInputException(
          ValueText.of(value) + " is longer than the " + maxLength + " characters of " + name());
    }
  }

  /** Refuses a lone surrogate, which UTF-8 cannot carry. */
  static String requireUnicode(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) {
        if (!Character.isSupplementaryCodePoint(text.codePointAt(i))) {
          throw new InvalidInputException(
              "the text has a lone surrogate at index " + i + "; store it as bytes instead");
        }
        i++;
      }
    }
    return text;
  }

  @Override
  public Object toStored(String value) {
    return value;
  }

  @Override
  public String fromStored(Object stored) {
    return (String) stored;
  }

  @Override
  public Optional<KeyForm<String>> keyForm() {
    return Optional.of(FORM);
  }
}
