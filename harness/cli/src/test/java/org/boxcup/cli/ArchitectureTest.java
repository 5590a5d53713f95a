package org.boxcup.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class ArchitectureTest {
  @Test
  void reportsComeFromStoredRowsAlone() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("command")
        .definedBy("org.boxcup.cli.command")
        .layer("report")
        .definedBy("org.boxcup.cli.report")
        .layer("study")
        .definedBy("org.boxcup.cli.study")
        .layer("competitor")
        .definedBy("org.boxcup.cli.competitor")
        .layer("process")
        .definedBy("org.boxcup.cli.process")
        .layer("table")
        .definedBy("org.boxcup.cli.table")
        .layer("solvers")
        .definedBy(
            "org.boxcup.width..",
            "org.boxcup.solve.internal.lp..",
            "org.boxcup.solve.internal.loading",
            "org.boxcup.generate..")
        .whereLayer("command")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("report")
        .mayOnlyAccessLayers("study", "competitor", "table")
        .whereLayer("study")
        .mayOnlyAccessLayers("competitor", "process", "table", "solvers")
        .whereLayer("competitor")
        .mayOnlyAccessLayers("process", "table", "solvers")
        .whereLayer("process")
        .mayNotAccessAnyLayer()
        .whereLayer("table")
        .mayNotAccessAnyLayer()
        .check(
            new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("org.boxcup"));
  }

  /**
   * Whatever a command does with a model, a user of the library can do too. Only the helpers for
   * files, numbers and time are shared.
   */
  @Test
  void theCommandLineUsesOnlyThePublicLibrary() {
    noClasses()
        .that()
        .resideInAPackage("org.boxcup.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.boxcup.solve.internal..",
            "org.boxcup.search.internal..",
            "org.boxcup.model.internal..",
            "org.boxcup.relax.internal..",
            "org.boxcup.geometry.internal..",
            "org.boxcup.generate.internal..")
        .check(
            new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("org.boxcup.cli"));
  }
}
