package dev.tuplegraph.graph.damage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.graph.TupleGraph;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** The right answers after any number of changes, from a {@link Town} that never has an image. */
final class Oracle implements AutoCloseable {
  private final TupleGraph keys = TupleGraph.inMemory(Town.SCHEMA, Town.WITHOUT_IMAGE);
  private final List<Map<Question, List<String>>> answers = new ArrayList<>();

  Oracle() {
    Town.fill(keys);
  }

  /** Asks in any order, because only the first question to meet damage has to get past it. */
  void verify(Graph db, Random random) {
    Map<Question, List<String>> right = after(Town.changes(db));
    List<Question> questions = new ArrayList<>(right.keySet());
    Collections.shuffle(questions, random);
    for (Question question : questions) {
      verify(question, question.ask(db), right.get(question));
    }
  }

  void verify(Graph db, Question question) {
    verify(question, question.ask(db), after(Town.changes(db)).get(question));
  }

  private static void verify(Question question, List<String> given, List<String> right) {
    assertThat(right).as("the right answer to %s", question).isNotEmpty();
    assertThat(given).as("a wrong answer to %s", question).isEqualTo(right);
  }

  private synchronized Map<Question, List<String>> after(int changes) {
    while (answers.size() < changes) {
      Town.change(keys);
      Map<Question, List<String>> next = new EnumMap<>(Question.class);
      for (Question question : Question.values()) {
        next.put(question, question.ask(keys));
      }
      answers.add(next);
    }
    return answers.get(changes - 1);
  }

  @Override
  public void close() {
    keys.close();
  }
}
