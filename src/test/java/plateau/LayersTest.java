package plateau;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The layers of docs/contributing.md. */
class LayersTest {
  /** Lowest first. */
  private static final List<String> LAYERS =
      List.of(
          "monitor",
          "array",
          "operator",
          "function",
          "settings",
          "solver",
          "noise",
          "potts",
          "result",
          "io",
          "measure",
          "imagej",
          "option",
          "run",
          "steps",
          "restore",
          "ct",
          "sample",
          "api",
          "command",
          "ui",
          "cli");

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("plateau");

  private static String[] packages(int from, int to) {
    return LAYERS.subList(from, to).stream()
        .map(name -> "plateau." + name + "..")
        .toArray(String[]::new);
  }

  @Test
  void aPackageUsesOnlyThoseBelowIt() {
    noClasses()
        .that()
        .resideOutsideOfPackage("plateau")
        .should()
        .resideOutsideOfPackages(packages(0, LAYERS.size()))
        .check(PRODUCT);
    for (int i = 1; i < LAYERS.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(0, i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(i, i + 1))
          .check(PRODUCT);
    }
  }

  @Test
  void theApiAndTheSolversKnowNothingOfImageJ() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "plateau.io..",
            "plateau.measure",
            "plateau.imagej",
            "plateau.option",
            "plateau.run",
            "plateau..job",
            "plateau.command",
            "plateau.ui",
            "plateau.cli")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "ij..", "org.scijava..", "java.awt..", "plateau.io..", "plateau.run", "plateau..job")
        .check(PRODUCT);
  }

  @Test
  void onlyTheUserInterfaceShowsAnything() {
    noClasses()
        .that()
        .resideOutsideOfPackage("plateau.ui")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("ij\\.(IJ|WindowManager|gui\\..*(Dialog|Window))")
        .check(PRODUCT);
    noClasses()
        .that()
        .resideOutsideOfPackages("plateau.ui", "plateau.imagej")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("ij.gui..")
        .check(PRODUCT);
  }

  @Test
  void onlyTheCommandLineUsesPicocli() {
    noClasses()
        .that()
        .resideOutsideOfPackage("plateau.cli")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("picocli..")
        .check(PRODUCT);
  }
}
