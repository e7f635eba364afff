package dev.tuplegraph.bench;

import static java.util.Objects.requireNonNull;

import dev.tuplegraph.bench.Operations.Operation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One system's part in the SNB benchmark, in a {@link ChildJvm}. */
final class SnbTrial {
  /** The reply to a check that found the right rows. */
  static final String RIGHT = "right";

  /** What a request begins with. The number of a question follows. */
  enum Step {
    /** Replies with {@link #RIGHT}, or with what is wrong. */
    CHECK,
    /** Warms the code with all the questions that were right. */
    WARM_ALL,
    WARM,
    /** Replies with the nanoseconds per call in one iteration. */
    TIME
  }

  private final SnbSystem system;
  private final Map<String, Operation> right = new LinkedHashMap<>();

  private SnbTrial(SnbSystem system) {
    this.system = system;
  }

  /** Takes the system, a scratch folder and the data's folder. It replies once it has loaded. */
  public static void main(String[] args) {
    ChildJvm.exitAfter(
        requests -> {
          SnbTrial trial = new SnbTrial(SnbSystem.find(args[0]).orElseThrow());
          Path data = Path.of(args[2]);
          List<SnbQuestion> questions = SnbQuestion.readAll(data);
          trial.system.load(new SnbData(data), Files.createDirectory(Path.of(args[1], "store")));
          ChildJvm.reply("loaded");
          for (String line = requests.readLine(); line != null; line = requests.readLine()) {
            String[] words = line.split(" ", 2);
            SnbQuestion question = questions.get(Integer.parseInt(words[1]));
            ChildJvm.reply(trial.take(Step.valueOf(words[0]), question));
          }
        });
  }

  private String take(Step step, SnbQuestion question) throws Exception {
    return switch (step) {
      case CHECK -> check(question);
      case WARM_ALL -> warm(this::askAll, Pace.SNB_ALL);
      case WARM -> warm(call(question), Pace.SNB_EACH);
      case TIME -> Double.toString(iterate(call(question), Pace.SNB_EACH));
    };
  }

  private String check(SnbQuestion question) {
    String text = system.text(question);
    try {
      List<? extends List<?>> rows = system.rows(text, question.parameters());
      if (!question.isAnsweredBy(rows)) {
        return "wrong rows: " + rows;
      }
    } catch (RuntimeException refusal) {
      return refusal.toString();
    }
    right.put(question.id(), () -> system.rows(text, question.parameters()).size());
    return RIGHT;
  }

  private Operation call(SnbQuestion question) {
    return requireNonNull(right.get(question.id()));
  }

  private long askAll() throws Exception {
    long rows = 0;
    for (Operation call : right.values()) {
      rows += call.next();
    }
    return rows;
  }

  private static String warm(Operation call, Pace pace) throws Exception {
    Timing.warm(() -> iterate(call, pace), pace);
    return "warm";
  }

  private static double iterate(Operation call, Pace pace) throws Exception {
    return Timing.mean(call, Integer.MAX_VALUE, pace.iteration);
  }
}
