package dev.tuplegraph.bench;

import dev.tuplegraph.bench.Operations.Operation;
import java.util.SplittableRandom;

/** Gives the {@link Everyday} queries their random arguments. */
final class EverydayOperations {
  private static final int PAGE = 20;

  private EverydayOperations() {}

  static Operation of(Workload workload, Everyday ask, Dataset data, SplittableRandom random) {
    int people = data.people;
    return switch (workload) {
      case EVERYDAY_INCOMING -> () -> ask.knownBySince(random.nextInt(people), 2015);
      case EVERYDAY_BOTH_WAYS -> () -> ask.hop2BothWays(random.nextInt(people));
      case EVERYDAY_EDGE_PATTERN -> () -> ask.risingWalks(random.nextInt(people));
      case EVERYDAY_TOP_DEGREE -> ask::topByDegree;
      case EVERYDAY_TEXT_FILTER -> () -> ask.named(Dataset.name(random.nextInt(people)));
      case EVERYDAY_NUMBER_FILTER ->
          () -> {
            int least = random.nextInt(18, 70);
            return ask.countAged(least, least + 9);
          };
      case EVERYDAY_MIN_MAX_AVG -> ask::ageSpread;
      case EVERYDAY_DISTINCT -> ask::cities;
      case EVERYDAY_ORDER_LIMIT -> ask::firstByName;
      case EVERYDAY_ROLE_STEP -> () -> ask.countBuyers(data.hub(random));
      case EVERYDAY_ROLE_GROUP -> () -> ask.salesByCity(data.hub(random));
      case EVERYDAY_CHILDREN -> () -> ask.postsOf(random.nextInt(people));
      case EVERYDAY_INCLUDE ->
          () -> {
            long first = random.nextInt(data.author.length - PAGE);
            return ask.postsWithAuthors(first, first + PAGE - 1);
          };
      case EVERYDAY_DOTTED -> () -> ask.countPostsFrom(Dataset.city(random));
      case EVERYDAY_HAS -> () -> ask.countLikedAuthors(Dataset.city(random), 900);
      case EVERYDAY_COUNT_OF ->
          () -> {
            long least = random.nextInt(people - PAGE);
            return ask.postCounts(least, least + PAGE - 1);
          };
      case EVERYDAY_PARENT_GROUP -> ask::likesByCity;
      default -> throw new IllegalArgumentException(workload.label() + " has no operation");
    };
  }
}
