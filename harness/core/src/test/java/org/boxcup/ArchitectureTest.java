package org.boxcup;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import org.boxcup.internal.Deadline;
import org.boxcup.solve.Status;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.boxcup");

  private static final List<String> LAYERS =
      List.of("geometry", "model", "generate", "relax", "format", "solve", "width", "search");

  @Test
  void dataFlowsOneWay() {
    for (int layer = 0; layer < LAYERS.size() - 1; layer++) {
      String[] later =
          LAYERS.stream()
              .skip(layer + 1)
              .map(name -> "org.boxcup." + name + "..")
              .toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage("org.boxcup." + LAYERS.get(layer) + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(later)
          .check(CLASSES);
    }
    slices().matching("org.boxcup.(*)..").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void onlyTheSolvingPackagesKnowOrTools() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..solve..", "..search..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.google.ortools..")
        .check(CLASSES);
  }

  @Test
  void theLinearModelDoesNotKnowWhatWrapsIt() {
    noClasses()
        .that()
        .haveSimpleName("LinearModel")
        .or()
        .haveSimpleName("Linearisation")
        .should()
        .dependOnClassesThat()
        .haveSimpleName("RelaxedProgram")
        .check(CLASSES);
  }

  @Test
  void thePartsOfTheSearchKeepToTheirJobs() {
    String[] methods = {
      "..internal.corners",
      "..internal.eliminate",
      "..internal.tree",
      "..internal.scip",
      "..internal.schedule"
    };
    noClasses()
        .that()
        .resideInAnyPackage("..internal.incumbent", "..internal.heuristic")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(methods)
        .check(CLASSES);
    noClasses()
        .that()
        .resideInAPackage("..search..")
        .and()
        .resideOutsideOfPackage("..internal.incumbent")
        .should()
        .accessField(Status.class, "OPTIMAL")
        .check(CLASSES);
  }

  /** The scheduler and the incumbent report the time, and SCIP is told the user's limit. */
  @Test
  void noOtherPartOfTheSearchReadsTheClock() {
    noClasses()
        .that()
        .resideInAPackage("..search.internal..")
        .and()
        .haveNameNotMatching(".*(Scheduler|Incumbent|ScipSession)")
        .should()
        .callMethod(Deadline.class, "elapsed")
        .orShould()
        .callMethod(Deadline.class, "remaining")
        .orShould()
        .callMethod(Deadline.class, "within", Duration.class)
        .orShould()
        .callMethod(System.class, "nanoTime")
        .check(CLASSES);
  }

  /** What is public is promised, so a new public type has to be a decision. */
  @Test
  void publicTypesAreTheListedOnes() throws IOException {
    List<String> actual =
        CLASSES.stream()
            .filter(
                type ->
                    type.isTopLevelClass()
                        && type.getModifiers().contains(JavaModifier.PUBLIC)
                        && !type.getPackageName().contains(".internal"))
            .map(type -> type.getName())
            .sorted()
            .toList();
    assertThat(actual).isEqualTo(Files.readAllLines(Samples.resource("public-types.txt")));
  }
}
