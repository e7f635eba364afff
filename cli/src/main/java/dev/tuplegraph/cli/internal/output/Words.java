package dev.tuplegraph.cli.internal.output;

/** Small helps for the wording of messages. */
public final class Words {
  private Words() {}

  /** Returns "1 row", "2 rows" or "2 entries". */
  public static String count(long number, String noun) {
    return number + " " + (number == 1 ? noun : noun.replaceFirst("(?<=[rt])y$", "ie") + "s");
  }
}
