package dev.tuplegraph.graph.image;

import static dev.tuplegraph.schema.Expressions.column;

import dev.tuplegraph.schema.Condition;
import dev.tuplegraph.schema.Conditions;
import dev.tuplegraph.schema.Expression;
import dev.tuplegraph.schema.Expressions;
import dev.tuplegraph.schema.Order;
import java.util.List;
import java.util.Map;

/** Random conditions, orders and aggregates over the columns of a {@link Market}. */
record Terms(Dice dice) {
  private static final Map<String, List<String>> TO_ONE =
      Map.of(
          "person",
          List.of("town."),
          "doc",
          List.of("author.", "author.town."),
          "stock",
          List.of("owner.", "piece."),
          "gear",
          List.of("town.", "fitter."),
          "memo",
          List.of("paper."),
          "knows",
          List.of("from.", "to.", "to.town."),
          "pal",
          List.of("from.", "to."),
          "deal",
          List.of("buyer.", "item."),
          "remark",
          List.of("about.", "by."));

  private static final Map<String, List<String>> TO_MANY =
      Map.of(
          "city", List.of("people", "parts", "remark.by"),
          "person",
              List.of(
                  "knows",
                  "knows.to",
                  "pal",
                  "pal.from",
                  "docs",
                  "gears",
                  "stocks",
                  "deal.witness"),
          "doc", List.of("deal.item", "author", "memos", "remark.by"),
          "part", List.of("stocks", "deal.buyer"),
          "memo", List.of("paper"),
          "stock", List.of("owner", "piece"),
          "knows", List.of("remark.about", "to"),
          "pal", List.of("from"),
          "deal", List.of("witness", "item", "remark.about"),
          "remark", List.of("by"));

  String association(String type) {
    return dice.noted(
        dice.among(TO_MANY.getOrDefault(type.equals("gear") ? "part" : type, List.of())));
  }

  /** What stands before a column's name: mostly nothing, or else the way to another node. */
  private String way(String type) {
    return dice.oneIn(4) ? dice.among(TO_ONE.getOrDefault(type, List.of(""))) : "";
  }

  String name(String type) {
    return dice.noted(way(type) + dice.among(Market.COLUMNS));
  }

  Condition condition(String type) {
    return dice.noted(
        switch (dice.below(12)) {
          case 0, 1 -> Conditions.and(test(way(type)), test(way(type)));
          case 2 -> Conditions.or(test(way(type)), test(way(type)));
          case 3 -> Conditions.not(test(way(type)));
          case 4 -> Conditions.and(test(""), Conditions.has(association(type)));
          case 5 -> Conditions.and(test(""), Conditions.has(association(type), test("")));
          default -> test(way(type));
        });
  }

  Condition test(String way) {
    String own = dice.among(Market.COLUMNS);
    String name = way + own;
    Object value = dice.value(own);
    return dice.noted(
        switch (dice.below(11)) {
          case 0, 1 -> Conditions.eq(name, value);
          case 2 -> Conditions.ne(name, value);
          case 3 -> Conditions.gt(name, value);
          case 4 -> Conditions.gte(name, value);
          case 5 -> Conditions.lt(name, value);
          case 6 -> Conditions.lte(name, value);
          case 7 -> Conditions.between(name, value, dice.value(own));
          case 8 -> Conditions.in(name, List.of(value, dice.value(own)));
          case 9 -> Conditions.isNull(name);
          default -> Conditions.like(way + "name", "%" + dice.below(100));
        });
  }

  Order order(String type) {
    Order order = dice.oneIn(2) ? Order.asc(name(type)) : Order.desc(name(type));
    return dice.noted(
        switch (dice.below(4)) {
          case 0 -> order.nullsFirst();
          case 1 -> order.nullsLast();
          default -> order;
        });
  }

  long limit() {
    return dice.noted(dice.among(List.of(1L, 3L, 20L, 100L, 700L)));
  }

  String groupKey() {
    return dice.noted(dice.among(List.of("age", "tag", "age", "tag", "score")));
  }

  Expression aggregate() {
    Expression number = column(dice.among(List.of("n", "age", "score")));
    Expression any = column(dice.among(Market.COLUMNS));
    return dice.noted(
        switch (dice.below(7)) {
          case 0 -> Expressions.count();
          case 1 -> Expressions.count(any);
          case 2 -> Expressions.countDistinct(any);
          case 3 -> Expressions.sum(number);
          case 4 -> Expressions.avg(number);
          case 5 -> Expressions.min(any);
          default -> Expressions.max(any);
        });
  }
}
