package dev.tuplegraph.language.tck;

import java.util.List;
import java.util.Optional;

/**
 * One scenario of the TCK, or one example of an outline.
 *
 * @param outline such as {@code clauses/match/Match1 [7]}
 * @param example its row among the outline's examples, from 1; or 0 if it is the only one
 */
public record Scenario(String outline, int example, String title, List<Step> steps) {

  /** A step, with an empty {@code block} or {@code table} if it has none. */
  public record Step(String text, String block, List<List<String>> table) {}

  /** Such as {@code clauses/match/Match1 [7] #2}. */
  public String id() {
    return example == 0 ? outline : outline + " #" + example;
  }

  String folder() {
    return outline.substring(0, outline.lastIndexOf('/'));
  }

  /** The statement under test. */
  public String query() {
    return step("executing query").orElseThrow().block();
  }

  /** The first step whose text holds this. */
  public Optional<Step> step(String part) {
    return steps.stream().filter(step -> step.text().contains(part)).findFirst();
  }
}
