package dev.tuplegraph.schema.internal.expr;

/** A column type that compares its values more quickly than their key form would. */
public interface OwnOrder {

  /** Agrees with the order of the key form. */
  int compare(Object a, Object b);

  /** See {@link ValueOrder#identity}. */
  Object identity(Object value);
}
