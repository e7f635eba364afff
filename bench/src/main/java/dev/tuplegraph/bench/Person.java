package dev.tuplegraph.bench;

import dev.tuplegraph.schema.Indexed;
import dev.tuplegraph.schema.PrimaryKey;
import dev.tuplegraph.schema.Unique;
import java.util.UUID;

/** The row that every system stores, as a record for each type of {@link Keys}. */
sealed interface Person {
  Object key();

  String email();

  String name();

  long score();

  String city();

  int age();

  /** Depends on every column, so that no system can skip reading one. */
  default long digest() {
    return score()
        + key().hashCode()
        + email().length()
        + name().length()
        + city().length()
        + age();
  }

  static Person of(Object key, String email, String name, long score, String city, int age) {
    if (key instanceof Long id) {
      return new ByInteger(id, email, name, score, city, age);
    } else if (key instanceof UUID id) {
      return new ByUuid(id, email, name, score, city, age);
    }
    return new ByString((String) key, email, name, score, city, age);
  }

  /** With {@link Keys#INTEGER}. */
  record ByInteger(
      @PrimaryKey long id,
      @Unique String email,
      String name,
      @Indexed long score,
      String city,
      int age)
      implements Person {
    @Override
    public Object key() {
      return id;
    }
  }

  /** With {@link Keys#UUID}. */
  record ByUuid(
      @PrimaryKey UUID id,
      @Unique String email,
      String name,
      @Indexed long score,
      String city,
      int age)
      implements Person {
    @Override
    public Object key() {
      return id;
    }
  }

  /** With {@link Keys#STRING}. */
  record ByString(
      @PrimaryKey String id,
      @Unique String email,
      String name,
      @Indexed long score,
      String city,
      int age)
      implements Person {
    @Override
    public Object key() {
      return id;
    }
  }
}
