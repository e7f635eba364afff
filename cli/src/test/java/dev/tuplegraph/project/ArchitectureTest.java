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
import java.util.List;
import java.util.Set;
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
    slices().matching("dev.tuplegraph.(*).internal.(**)").should().beFreeOfCycles().check(CLASSES);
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
                        .map(leaked -> type.getName() + " shows " + leaked.getName()));
    assertThat(leaks.distinct()).isEmpty();
  }

  @Test
  void everyPackageIsNullMarked() {
    assertThat(CLASSES.stream().map(JavaClass::getPackage).distinct())
        .allMatch(each -> each.isAnnotatedWith(NullMarked.class));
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
    boolean ours = name.startsWith("dev.tuplegraph.") && !name.contains(".internal.");
    return !(ours || name.startsWith("java.") || type.getBaseComponentType().isPrimitive());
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
