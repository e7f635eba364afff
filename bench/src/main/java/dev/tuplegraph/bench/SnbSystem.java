package dev.tuplegraph.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A system that answers the SNB questions from their text. It lasts as long as its JVM. */
interface SnbSystem {
  long MEMORY_BYTES = (long) Setup.DEFAULT_MEMORY_MIB << 20;

  /** Stores the data, with the keys and indexes of its schema, in an empty folder. */
  void load(SnbData data, Path folder) throws Exception;

  /** The question's text in this system's dialect. */
  default String text(SnbQuestion question) {
    return question.query();
  }

  /** Runs the text in a transaction of its own, and reads every value of every row. */
  List<? extends List<?>> rows(String text, Map<String, Object> parameters);

  /** Returns the system, unless it is not in this build. */
  static Optional<SnbSystem> find(String name) {
    return switch (name) {
      case Systems.OURS -> Optional.of(new SnbTupleGraph());
      case "neo4j" -> optional("SnbNeo4j");
      case "kuzu" -> optional("SnbKuzu");
      default ->
          throw new IllegalArgumentException(
              "Unknown system " + name + "; use tuplegraph, neo4j or kuzu");
    };
  }

  private static Optional<SnbSystem> optional(String className) {
    try {
      Class<?> type = Class.forName(SnbSystem.class.getPackageName() + "." + className);
      return Optional.of(type.asSubclass(SnbSystem.class).getDeclaredConstructor().newInstance());
    } catch (ReflectiveOperationException | NoClassDefFoundError absent) {
      return Optional.empty();
    }
  }
}
