package dev.tuplegraph.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compiles and runs the manual. The Java blocks of one page are, in order, the body of one method,
 * in which {@code dir} is an empty folder.
 */
class DocSamplesTest {
  private static final Path ROOT = Path.of(System.getProperty("project.root", ".."));
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```java\\R(.*?)^```");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]+)[^)]*\\)");
  private static final String PROGRAM =
      """
      import static dev.tuplegraph.schema.Conditions.*;
      import static dev.tuplegraph.schema.Expressions.*;
      import dev.tuplegraph.core.*;
      import dev.tuplegraph.graph.*;
      import dev.tuplegraph.language.*;
      import dev.tuplegraph.schema.*;
      import java.io.*;
      import java.math.*;
      import java.nio.file.*;
      import java.time.*;
      import java.util.*;
      import java.util.stream.*;
      import org.jspecify.annotations.Nullable;
      public class Sample {
        public static void run(Path dir) throws Exception {
      %s
        }
      }
      """;

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      return Stream.concat(Stream.of(ROOT.resolve("README.md")), docs.sorted())
          .filter(page -> page.toString().endsWith(".md"))
          .toList();
    }
  }

  static Stream<Path> pagesWithJava() throws IOException {
    return pages().stream().filter(page -> !matches(BLOCK, page).isEmpty());
  }

  @ParameterizedTest
  @MethodSource("pagesWithJava")
  void javaSamplesCompileAndRun(Path page, @TempDir Path build, @TempDir Path dir)
      throws Exception {
    String body = matches(BLOCK, page).stream().collect(Collectors.joining("\n"));
    Path source = Files.writeString(build.resolve("Sample.java"), PROGRAM.formatted(body));
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, errors, errors, "-proc:none", "-encoding", "UTF-8", source.toString());
    assertThat(status).as("%s%n%s", page, errors.toString(StandardCharsets.UTF_8)).isZero();

    URL[] classes = {build.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(classes, getClass().getClassLoader())) {
      loader.setDefaultAssertionStatus(true);
      loader.loadClass("Sample").getMethod("run", Path.class).invoke(null, dir);
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadToFiles(Path page) {
    assertThat(matches(LINK, page))
        .allSatisfy(link -> assertThat(page.resolveSibling(link)).exists());
  }

  private static List<String> matches(Pattern pattern, Path page) {
    try {
      return pattern.matcher(Files.readString(page)).results().map(hit -> hit.group(1)).toList();
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }
}
