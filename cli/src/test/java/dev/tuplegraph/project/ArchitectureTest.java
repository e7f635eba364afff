package dev.tuplegraph.project;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.schema.Conditions;
import dev.tuplegraph.schema.Expressions;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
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

  /** A module's API package is left out: it is both the vocabulary and the door of its insides. */
  @Test
  void internalPackagesFormNoCycles() {
    slices().matching("dev.tuplegraph.(*).(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void theApiIsOnePackagePerModule() {
    assertThat(API.stream().map(JavaClass::getPackageName).distinct())
        .containsExactlyInAnyOrder(
            "dev.tuplegraph.core",
            "dev.tuplegraph.schema",
            "dev.tuplegraph.graph",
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
                        // Graph is sealed in one package and extends a type sealed in another.
                        .filter(shown -> !(type.isEquivalentTo(Graph.class) && isBridge(shown)))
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

  private static boolean isInternal(JavaClass type) {
    return type.getPackageName().contains(".internal") || isBridge(type);
  }

  private static boolean isBridge(JavaClass type) {
    return type.getName().matches("dev\\.tuplegraph\\.\\w+\\.\\w+Internals(\\$.*)?");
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
