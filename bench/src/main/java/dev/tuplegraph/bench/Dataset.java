package dev.tuplegraph.bench;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The seeded data: people, ten times as many distinct edges whose ends are each {@code floor(n *
 * u^2)} for a uniform {@code u}, and twice as many three-role sales and posts. People go by their
 * numbers here, from which {@link Keys} derives their keys.
 */
final class Dataset {
  static final List<String> CITIES = IntStream.range(0, 100).mapToObj(i -> "City " + i).toList();

  /** Prime, so multiplying by it permutes the ids of any population that is a power of ten. */
  private static final long SHUFFLE = 7919;

  final int people;
  final Keys keys;
  final int[] from;
  final int[] to;
  final int[] since;
  final int[] buyer;
  final int[] seller;
  final int[] item;
  final int[] author;
  final int[] likes;

  Dataset(int people, Keys keys) {
    this.people = people;
    this.keys = keys;
    SplittableRandom random = new SplittableRandom(1);
    long[] edges =
        LongStream.generate(() -> (long) skewed(random) << 32 | skewed(random))
            .distinct()
            .limit(10L * people)
            .toArray();
    from = Arrays.stream(edges).mapToInt(edge -> (int) (edge >>> 32)).toArray();
    to = Arrays.stream(edges).mapToInt(edge -> (int) edge).toArray();
    buyer = IntStream.generate(() -> skewed(random)).limit(2L * people).toArray();
    seller = IntStream.generate(() -> skewed(random) / 100).limit(buyer.length).toArray();
    item = random.ints(buyer.length, 0, people).toArray();
    since = IntStream.generate(() -> year(random)).limit(edges.length).toArray();
    author = IntStream.generate(() -> skewed(random)).limit(2L * people).toArray();
    likes = random.ints(author.length, 0, 1000).toArray();
  }

  int skewed(SplittableRandom random) {
    return skewed(random, people);
  }

  static int skewed(SplittableRandom random, int people) {
    double u = random.nextDouble();
    return (int) (people * u * u);
  }

  /** One of the first hundredth of the people, who have a tenth of the edges. */
  int hub(SplittableRandom random) {
    return random.nextInt(people / 100);
  }

  static int year(SplittableRandom random) {
    return random.nextInt(2000, 2025);
  }

  static String city(SplittableRandom random) {
    return CITIES.get(random.nextInt(CITIES.size()));
  }

  Person person(long id) {
    return person(id, people, keys);
  }

  /** Ids beyond the population give new people whose scores no range asks for. */
  static Person person(long id, int people, Keys keys) {
    SplittableRandom random = new SplittableRandom(id);
    long score = id < people ? id * SHUFFLE % people : id;
    return Person.of(
        keys.key(id), email(id), name(id), score, city(random), random.nextInt(18, 80));
  }

  static String title(int post) {
    return "Post " + post;
  }

  static String name(long id) {
    return "Person " + id;
  }

  /** Emails do not sort as ids do, so that their index takes writes all over. */
  static String email(long id) {
    return Integer.toHexString((int) id * 0x9e3779b1) + "@example.org";
  }
}
