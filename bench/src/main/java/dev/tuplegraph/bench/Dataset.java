package dev.tuplegraph.bench;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The seeded data: people, ten times as many distinct edges whose ends are each {@code floor(n *
 * u^2)} for a uniform {@code u}, and twice as many three-role sales.
 */
final class Dataset {
  /** Prime, so multiplying by it permutes the ids of any population that is a power of ten. */
  private static final long SHUFFLE = 7919;

  final int people;
  final int[] from;
  final int[] to;
  final int[] buyer;
  final int[] seller;
  final int[] item;

  Dataset(int people) {
    this.people = people;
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
  }

  int skewed(SplittableRandom random) {
    return skewed(random, people);
  }

  static int skewed(SplittableRandom random, int people) {
    double u = random.nextDouble();
    return (int) (people * u * u);
  }

  Person person(long id) {
    return person(id, people);
  }

  /** Ids beyond the population give new people whose scores no range asks for. */
  static Person person(long id, int people) {
    return new Person(id, email(id), "Person " + id, id < people ? id * SHUFFLE % people : id);
  }

  /** Emails do not sort as ids do, so that their index takes writes all over. */
  static String email(long id) {
    return Integer.toHexString((int) id * 0x9e3779b1) + "@example.org";
  }
}
