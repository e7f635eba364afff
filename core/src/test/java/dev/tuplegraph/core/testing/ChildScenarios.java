package dev.tuplegraph.core.testing;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/**
 * Runs many scenarios in one child JVM, and reports each as a test. They are the public methods of
 * a class whose constructor takes an empty folder and a seeded {@link Random}.
 */
public final class ChildScenarios {
  /** A JVM option that runs the scenarios side by side, for those that mostly wait. */
  public static final String AT_ONCE = "-Dscenarios.atOnce=true";

  private ChildScenarios() {}

  public static Stream<DynamicTest> of(Class<?> type, Path folder, UnaryOperator<ChildJvm> setUp) {
    ChildJvm child = setUp.apply(new ChildJvm(folder, ChildScenarios.class));
    StringBuilder output = new StringBuilder();
    Seeds.run(seed -> output.append(child.run(type.getName(), folder, seed)));
    return scenarios(type).stream()
        .map(Method::getName)
        .map(name -> dynamicTest(name, () -> assertPassed(name, output.toString())));
  }

  private static void assertPassed(String name, String output) {
    if (!output.contains("PASSED " + name + "\n")) {
      throw new AssertionError(output.substring(Math.max(0, output.indexOf("FAILED " + name))));
    }
  }

  private static List<Method> scenarios(Class<?> type) {
    return Stream.of(type.getDeclaredMethods())
        .filter(method -> Modifier.isPublic(method.getModifiers()))
        .sorted(Comparator.comparing(Method::getName))
        .toList();
  }

  /** Returns rather than exits, so a thread that keeps the JVM alive shows as a hang. */
  public static void main(String[] args) throws ClassNotFoundException {
    List<Method> all = scenarios(Class.forName(args[0]));
    Path folder = Path.of(args[1]);
    long seed = Long.parseLong(args[2]);
    if (Boolean.getBoolean("scenarios.atOnce")) {
      Threads.race(all.size(), i -> run(all.get(i), folder, seed));
    } else {
      all.forEach(scenario -> run(scenario, folder, seed));
    }
  }

  private static void run(Method scenario, Path folder, long seed) {
    String name = scenario.getName();
    try {
      scenario.invoke(
          scenario
              .getDeclaringClass()
              .getConstructor(Path.class, Random.class)
              .newInstance(Files.createTempDirectory(folder, name), new Random(seed)));
      System.out.println("PASSED " + name);
    } catch (ReflectiveOperationException | IOException e) {
      synchronized (System.out) {
        System.out.println("FAILED " + name + " with -Dseed=" + seed);
        (e instanceof InvocationTargetException ? e.getCause() : e).printStackTrace(System.out);
      }
    }
  }
}
