package dev.tuplegraph.bench;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The Java that a trial runs on.
 *
 * @param ahead entries of the class path whose classes take the place of this build's
 */
record Jvm(Path home, List<String> options, List<String> ahead) {
  static Jvm current(String... ahead) {
    return new Jvm(Path.of(System.getProperty("java.home")), List.of(), List.of(ahead));
  }

  /** The command line, up to the main class. It works from any folder. */
  List<String> command(Path scratch) {
    List<String> command = new ArrayList<>();
    command.add(home.toAbsolutePath().resolve("bin").resolve("java").toString());
    command.addAll(List.of("-Xms2g", "-Xmx4g", "-Xmn768m", "-XX:+UseParallelGC"));
    command.add("-Djava.io.tmpdir=" + scratch);
    for (String opened : List.of("java.nio", "java.lang", "sun.nio.ch", "jdk.internal.ref")) {
      command.add("--add-opens=java.base/" + opened + "=ALL-UNNAMED");
    }
    command.addAll(options);
    List<String> classPath = new ArrayList<>(ahead);
    classPath.addAll(List.of(System.getProperty("java.class.path").split(File.pathSeparator, -1)));
    classPath.replaceAll(entry -> new File(entry).getAbsolutePath());
    command.addAll(List.of("-cp", String.join(File.pathSeparator, classPath)));
    return command;
  }
}
