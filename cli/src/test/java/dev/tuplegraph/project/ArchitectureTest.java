package dev.tuplegraph.project;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.tuplegraph.core.internal.engine.Engine;
import dev.tuplegraph.core.internal.engine.EngineTransaction;
import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.schema.Conditions;
import dev.tuplegraph.schema.Expressions;
import dev.tuplegraph.schema.internal.unsealed.UnsealedTables;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** The rules that span modules. It lives here because this module sees all the embedded ones. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("-tests.jar"))
          .withImportOption(location -> !location.contains("/test/"))
          .importPackages("dev.tuplegraph");

  private static final List<JavaClass> API =
      CLASSES.stream().filter(type -> !isInternal(type) && isReachable(type)).toList();

  @Test
  void onlyTheRocksPackageUsesRocksDb() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.tuplegraph.core.internal.rocks")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.rocksdb..")
        .check(CLASSES);
  }

  /** What the command line cannot do through the API, a user's program cannot do either. */
  @Test
  void theCommandLineUsesOnlyTheApi() {
    noClasses()
        .that()
        .resideInAPackage("dev.tuplegraph.cli..")
        .should()
        .dependOnClassesThat(describe("are inside a library", ArchitectureTest::isInsideALibrary))
        .check(CLASSES);
  }

  /** The compiler copies constants, so the use of one shows only in the source. */
  @Test
  void theCommandLinesSourcesNameNoInternalPackage() throws IOException {
    Pattern internal = Pattern.compile("dev\\.tuplegraph\\.(?!cli\\.)\\w+\\.internal\\b");
    Path sources = Path.of(System.getProperty("project.root", ".."), "cli/src/main/java");
    try (Stream<Path> files = Files.walk(sources)) {
      assertThat(files.filter(Files::isRegularFile))
          .isNotEmpty()
          .allSatisfy(
              file ->
                  assertThat(Files.readAllLines(file))
                      .as("%s", file)
                      .noneMatch(internal.asPredicate()));
    }
  }

  /** A module's API package is left out: it is both the vocabulary and the door of its insides. */
  @Test
  void internalPackagesFormNoCycles() {
    slices().matching("dev.tuplegraph.(*).(**)").should().beFreeOfCycles().check(CLASSES);
  }

  /** Whatever reads or writes a store needs one of these, and belongs in the graph module. */
  @Test
  void theSchemaModuleDescribesDataAndNeverActsOnIt() {
    noClasses()
        .that()
        .resideInAPackage("dev.tuplegraph.schema..")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("dev.tuplegraph.graph..", "dev.tuplegraph.core.internal.store..")
                .or(belongToAnyOf(Engine.class, EngineTransaction.class)))
        .check(CLASSES);
  }

  /** A public type in an API package is API, so none may be there only for the insides to use. */
  @Test
  void sealedInterfacesAreImplementedOnlyInInternalPackages() {
    assertThat(
            API.stream()
                .filter(type -> !type.isInterface())
                .filter(
                    type ->
                        type.getAllRawInterfaces().stream()
                            .anyMatch(
                                parent -> API.contains(parent) && parent.reflect().isSealed()))
                .map(JavaClass::getName))
        .isEmpty();
  }

  @Test
  void theApiIsOnePackagePerModule() {
    assertThat(API.stream().map(JavaClass::getPackageName).distinct())
        .containsExactlyInAnyOrder(
            "dev.tuplegraph.core",
            "dev.tuplegraph.schema",
            "dev.tuplegraph.graph",
            "dev.tuplegraph.language",
            "dev.tuplegraph.cli");
  }

  @Test
  void publicSignaturesShowOnlyTheApiAndTheJdk() {
    Stream<String> leaks =
        API.stream()
            .flatMap(
                type ->
                    typesInSignatures(type)
                        .filter(ArchitectureTest::isForeign)
                        // Graph is sealed in one module and extends a type sealed in another.
                        .filter(
                            shown ->
                                !(type.isEquivalentTo(Graph.class)
                                    && shown.isEquivalentTo(UnsealedTables.class)))
                        .map(leaked -> type.getName() + " shows " + leaked.getName()));
    assertThat(leaks.distinct()).isEmpty();
  }

  /** Any other interface can gain methods. scripts/check-api names these too. */
  @Test
  void onlyTheInterfacesThatUsersImplementAreUnsealed() {
    assertThat(names(type -> type.isInterface() && !type.isAnnotation() && !type.isSealed()))
        .containsExactlyInAnyOrder("Accessor", "ColumnType", "Handler", "KeyForm");
  }

  @Test
  void onlyTheRootExceptionCanBeExtended() {
    assertThat(names(type -> !type.isInterface() && !Modifier.isFinal(type.getModifiers())))
        .containsExactly("TupleGraphException");
  }

  /** A record cannot gain a component without breaking its users, so reports are interfaces. */
  @Test
  void onlyValuesOfAFixedShapeAreRecords() {
    assertThat(names(Class::isRecord))
        .containsExactlyInAnyOrder(
            "CommitResult",
            "Entry",
            "GraphPath",
            "Linked",
            "Node",
            "Page",
            "Range",
            "Rejection",
            "U64",
            "Upserted",
            "Versioned");
  }

  @Test
  void theApiAndItsStaticFactoriesCanBeImportedTogether() {
    assertThat(names(type -> true)).doesNotHaveDuplicates();
    assertThat(publicMethods(Conditions.class))
        .doesNotContainAnyElementsOf(publicMethods(Expressions.class));
  }

  /** It reads the sources, because this module does not see the classes of ignite. */
  @Test
  void noTwoTopLevelTypesOfTheLibrariesShareAName() throws IOException {
    List<String> names = new ArrayList<>();
    for (String module : List.of("core", "schema", "graph", "language", "ignite")) {
      try (Stream<Path> files =
          Files.walk(Path.of(System.getProperty("project.root"), module, "src/main/java"))) {
        files
            .map(file -> file.getFileName().toString())
            .filter(name -> name.matches("\\w+\\.java"))
            .forEach(names::add);
      }
    }
    assertThat(names).contains("Kv.java", "ClusterEngine.java").doesNotHaveDuplicates();
  }

  @Test
  void theArchitecturePageNamesEveryInternalPackage() throws IOException {
    String page = Files.readString(Path.of("../docs/architecture.md"));
    Pattern internal = Pattern.compile("dev\\.tuplegraph\\.(\\w+)\\.internal\\.(.+)");
    assertThat(
            CLASSES.stream()
                .map(JavaClass::getPackageName)
                .distinct()
                .map(internal::matcher)
                .filter(Matcher::matches))
        .isNotEmpty()
        .allSatisfy(
            name ->
                assertThat(page.split("\\| In `" + name.group(1) + "`")[1].split("\n\n")[0])
                    .contains("`" + name.group(2) + "`"));
  }

  @Test
  void everyPackageIsNullMarked() {
    assertThat(CLASSES.stream().map(JavaClass::getPackage).distinct())
        .allMatch(each -> each.isAnnotatedWith(NullMarked.class));
  }

  private static List<String> names(Predicate<Class<?>> test) {
    return API.stream()
        .<Class<?>>map(JavaClass::reflect)
        .filter(test)
        .map(Class::getSimpleName)
        .toList();
  }

  private static List<String> publicMethods(Class<?> type) {
    return Stream.of(type.getDeclaredMethods())
        .filter(method -> Modifier.isPublic(method.getModifiers()))
        .map(Method::getName)
        .toList();
  }

  private static Stream<JavaClass> typesInSignatures(JavaClass type) {
    return Stream.of(
            type.getMembers().stream()
                .filter(ArchitectureTest::isExposed)
                .map(member -> member.getAllInvolvedRawTypes()),
            type.getInterfaces().stream().map(parent -> parent.getAllInvolvedRawTypes()),
            type.getSuperclass().stream().map(parent -> parent.getAllInvolvedRawTypes()))
        .flatMap(sets -> sets)
        .flatMap(Set::stream);
  }

  private static boolean isForeign(JavaClass type) {
    String name = type.getBaseComponentType().getName();
    boolean ours = name.startsWith("dev.tuplegraph.") && !isInternal(type.getBaseComponentType());
    return !(ours || name.startsWith("java.") || type.getBaseComponentType().isPrimitive());
  }

  private static boolean isInsideALibrary(JavaClass type) {
    JavaClass base = type.getBaseComponentType();
    return base.getName().matches("dev\\.tuplegraph\\.(?!cli\\.).*") && isInternal(base);
  }

  private static boolean isInternal(JavaClass type) {
    return type.getPackageName().contains(".internal");
  }

  private static boolean isReachable(JavaClass type) {
    return isExposed(type)
        && type.getEnclosingClass().map(ArchitectureTest::isReachable).orElse(true);
  }

  private static boolean isExposed(HasModifiers element) {
    return element.getModifiers().contains(JavaModifier.PUBLIC)
        || element.getModifiers().contains(JavaModifier.PROTECTED);
  }
}
