package dev.tuplegraph.schema.internal.type;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.schema.KeyForm;
import dev.tuplegraph.schema.SchemaException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;

/** Exact numbers, with a fixed scale or with the scale of each value. */
public final class DecimalType extends BuiltInType<BigDecimal> {
  /** Bounds the work that a value such as {@code 1e999999999} can ask for. */
  private static final int MAX_DIGITS = 1000;

  public static final DecimalType ANY = new DecimalType("decimal", MAX_DIGITS, MAX_DIGITS, false);

  private final int integerDigits;
  private final int scale;
  private final boolean fixed;
  private final KeyForm<BigDecimal> form =
      KeyForm.of(DecimalKeys::encode, part -> normalise(DecimalKeys.decode((byte[]) part)));

  private DecimalType(String name, int integerDigits, int scale, boolean fixed) {
    super(name, BigDecimal.class);
    this.integerDigits = integerDigits;
    this.scale = scale;
    this.fixed = fixed;
  }

  public static DecimalType of(int precision, int scale) {
    String name = "decimal(" + precision + "," + scale + ")";
    if (precision < 1 || precision > MAX_DIGITS || scale < 0 || scale > precision) {
      throw new SchemaException(
          "The column type "
              + name
              + " needs a precision from 1 to "
              + MAX_DIGITS
              + " and a scale from 0 to the precision");
    }
    return new DecimalType(name, precision - scale, scale, true);
  }

  /** Whether every value of {@code other} is one of this type. */
  public boolean holdsAll(DecimalType other) {
    return integerDigits >= other.integerDigits && scale >= other.scale;
  }

  /** Rounds half up to this type's scale, as a cast does. */
  public BigDecimal round(BigDecimal value) {
    return value.scale() > scale ? value.setScale(scale, RoundingMode.HALF_UP) : value;
  }

  @Override
  public BigDecimal normalise(Object value) {
    BigDecimal number = value instanceof String text ? parse(text) : NumberTypes.exact(value);
    if (Math.abs((long) number.scale()) > 2 * MAX_DIGITS || number.precision() > 2 * MAX_DIGITS) {
      throw ValueText.expected(
          "a decimal of at most " + MAX_DIGITS + " digits on each side of the point", value);
    }
    if (!fixed || number.scale() == scale) {
      return number.scale() < 0 ? number.setScale(0) : number;
    }
    return number.stripTrailingZeros().scale() <= scale ? number.setScale(scale) : number;
  }

  private static BigDecimal parse(String text) {
    try {
      return new BigDecimal(text);
    } catch (NumberFormatException e) {
      throw ValueText.expected("a decimal number", text);
    }
  }

  @Override
  public void validate(BigDecimal value) {
    if (value.scale() > scale) {
      throw new InvalidInputException(
          ValueText.of(value)
              + " has more than the "
              + scale
              + " decimal places of "
              + name()
              + "; round it first");
    }
    if (value.signum() != 0 && value.precision() - value.scale() > integerDigits) {
      throw new InvalidInputException(
          ValueText.of(value)
              + " has more than the "
              + integerDigits
              + " digits that "
              + name()
              + " allows before the point");
    }
  }

  @Override
  public Object toStored(BigDecimal value) {
    return value;
  }

  @Override
  public BigDecimal fromStored(Object stored) {
    return normalise(stored);
  }

  @Override
  public Optional<KeyForm<BigDecimal>> keyForm() {
    return Optional.of(form);
  }
}
