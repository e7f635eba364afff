package dev.tuplegraph.language.tck;

import io.cucumber.gherkin.GherkinParser;
import io.cucumber.messages.types.Envelope;
import io.cucumber.messages.types.Pickle;
import io.cucumber.messages.types.PickleDocString;
import io.cucumber.messages.types.PickleStep;
import io.cucumber.messages.types.PickleStepArgument;
import io.cucumber.messages.types.PickleTableCell;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/** Reads the TCK's jar. */
public final class Features {
  private static final String ROOT = "features/";
  private static final String SUFFIX = ".feature";
  private static final List<Scenario> ALL = readAll();

  private Features() {}

  /** Every scenario, in the order of the files' names. */
  public static List<Scenario> scenarios() {
    return ALL;
  }

  /** The statement that makes a named graph. */
  static String graph(String name) {
    return resource("/graphs/" + name + "/" + name + ".cypher");
  }

  static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Features.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Scenario> readAll() {
    try {
      URL known = Features.class.getResource("/" + ROOT + "clauses/match/Match1" + SUFFIX);
      JarURLConnection connection = (JarURLConnection) known.openConnection();
      connection.setUseCaches(false);
      try (JarFile jar = connection.getJarFile()) {
        return jar.stream()
            .map(JarEntry::getName)
            .filter(name -> name.startsWith(ROOT) && name.endsWith(SUFFIX))
            .sorted()
            .flatMap(
                name ->
                    read(
                        name.substring(ROOT.length(), name.length() - SUFFIX.length()),
                        resource("/" + name))
                        .stream())
            .toList();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<Scenario> read(String feature, String text) {
    GherkinParser parser =
        GherkinParser.builder().includeSource(false).includeGherkinDocument(false).build();
    Map<String, List<Pickle>> outlines = new LinkedHashMap<>();
    for (Envelope envelope :
        parser.parse(feature, text.getBytes(StandardCharsets.UTF_8)).toList()) {
      Pickle pickle =
          envelope
              .getPickle()
              .orElseThrow(
                  () -> new IllegalStateException(feature + ": " + envelope.getParseError()));
      String number = pickle.getName().substring(0, pickle.getName().indexOf(']') + 1);
      outlines.computeIfAbsent(feature + " " + number, key -> new ArrayList<>()).add(pickle);
    }
    List<Scenario> scenarios = new ArrayList<>();
    outlines.forEach(
        (outline, examples) -> {
          for (int i = 0; i < examples.size(); i++) {
            Pickle pickle = examples.get(i);
            String title = pickle.getName().substring(pickle.getName().indexOf(']') + 1).strip();
            List<Scenario.Step> steps = pickle.getSteps().stream().map(Features::step).toList();
            scenarios.add(new Scenario(outline, examples.size() == 1 ? 0 : i + 1, title, steps));
          }
        });
    return scenarios;
  }

  private static Scenario.Step step(PickleStep step) {
    Optional<PickleStepArgument> argument = step.getArgument();
    String block =
        argument
            .flatMap(PickleStepArgument::getDocString)
            .map(PickleDocString::getContent)
            .orElse("");
    List<List<String>> table =
        argument.flatMap(PickleStepArgument::getDataTable).stream()
            .flatMap(rows -> rows.getRows().stream())
            .map(row -> row.getCells().stream().map(PickleTableCell::getValue).toList())
            .toList();
    return new Scenario.Step(step.getText(), block, table);
  }
}
