package dev.sfpc;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** A stage may use only those before it. */
  private static final List<String> STAGES =
      List.of(
          "source",
          "limits",
          "process",
          "task",
          "parse",
          "fmt",
          "normalize",
          "interpret",
          "ground",
          "eval",
          "search",
          "explain",
          "translators",
          "workflow",
          "check",
          "schedule",
          "render",
          "execute",
          "pipeline");

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .importUrl(Task.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void everyPackageIsAStageOrTheApiOrTheCommand() {
    assertThat(PRODUCT.stream().map(JavaClass::getPackageName).distinct())
        .filteredOn(name -> !List.of("dev.sfpc", "dev.sfpc.cli", "dev.sfpc.lsp").contains(name))
        .isNotEmpty()
        .allMatch(name -> STAGES.contains(name.split("\\.")[2]));
  }

  @Test
  void aStageKnowsOnlyTheStagesBeforeIt() {
    for (int i = 0; i < STAGES.size(); i++) {
      noClasses()
          .that(resideInAnyPackage(packages(STAGES.subList(i, i + 1))))
          .should()
          .dependOnClassesThat(
              resideInAnyPackage(packages(STAGES.subList(i + 1, STAGES.size())))
                  .or(resideInAnyPackage("dev.sfpc", "dev.sfpc.cli", "dev.sfpc.lsp")))
          .check(PRODUCT);
    }
  }

  /** The other direction follows from the order of the stages. */
  @Test
  void groundingAndSearchShareNothingWithTheInterpreter() {
    noClasses()
        .that(resideInAnyPackage(packages(List.of("ground", "eval", "search", "translators"))))
        .should()
        .dependOnClassesThat(resideInAPackage("dev.sfpc.interpret.."))
        .check(PRODUCT);
  }

  /** A SAS file has no form but the ground one, so its checker reads those records. */
  @Test
  void theCheckerSharesNothingWithWhatItChecks() {
    noClasses()
        .that(resideInAPackage("dev.sfpc.check.."))
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(
                packages(List.of("eval", "search", "explain", "translators", "schedule"))))
        .check(PRODUCT);
    noClasses()
        .that(resideInAPackage("dev.sfpc.check.."))
        .and()
        .doNotHaveSimpleName("SasReplay")
        .should()
        .dependOnClassesThat(resideInAPackage("dev.sfpc.ground.."))
        .check(PRODUCT);
  }

  @Test
  void theCommandUsesTheApiAlone() {
    noClasses()
        .that(resideInAPackage("dev.sfpc.cli"))
        .should()
        .dependOnClassesThat(resideInAnyPackage(packages(STAGES)))
        .check(PRODUCT);
  }

  /** Its libraries are optional, so the API must not need it. */
  @Test
  void onlyTheCommandUsesTheLanguageServer() {
    noClasses()
        .that()
        .resideOutsideOfPackages("dev.sfpc.cli", "dev.sfpc.lsp")
        .should()
        .dependOnClassesThat(resideInAPackage("dev.sfpc.lsp"))
        .check(PRODUCT);
  }

  @Test
  void onlyTheCommandPrintsOrExits() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.sfpc.cli")
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(PRODUCT);
  }

  @Test
  void noSignatureOfTheApiShowsAnInternalType() {
    Stream<JavaClass> shown =
        PRODUCT.stream()
            .filter(type -> type.getPackageName().equals("dev.sfpc"))
            .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(
                type ->
                    Stream.concat(
                        type.getAllRawInterfaces().stream(),
                        type.getMembers().stream()
                            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                            .flatMap(member -> member.getAllInvolvedRawTypes().stream())));
    assertThat(shown.map(JavaClass::getPackageName).distinct())
        .contains("dev.sfpc")
        .allMatch(name -> name.equals("dev.sfpc") || name.startsWith("java."));
  }

  /** ANTLR writes the classes inside the two parsers. */
  @Test
  void eachClassNameIsUsedOnce() {
    assertThat(
            PRODUCT.stream()
                .filter(type -> !type.isAnonymousClass() && !type.getName().contains("Parser$"))
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  @Test
  void theModuleExportsTheApiAlone() throws IOException {
    assertThat(Files.readAllLines(Path.of("src/main/java/module-info.java")))
        .map(String::strip)
        .filteredOn(line -> line.contains("exports") || line.contains("open"))
        .containsExactly("exports dev.sfpc;");
  }

  private static String[] packages(List<String> stages) {
    return stages.stream().map(stage -> "dev.sfpc." + stage + "..").toArray(String[]::new);
  }
}
