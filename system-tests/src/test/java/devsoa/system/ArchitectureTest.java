package devsoa.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> MODULES =
      List.of(
          "engine",
          "api",
          "worker",
          "uploads",
          "wsdl",
          "simulation",
          "main",
          "client",
          "swing",
          "cli");
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("devsoa");

  @Test
  void moduleDependsOnlyOnThoseBeforeIt() {
    for (int i = 0; i < MODULES.size() - 1; i++) {
      forbid(packages(MODULES.subList(i, i + 1)), packages(MODULES.subList(i + 1, MODULES.size())));
    }
  }

  @Test
  void kernelHasNoLibrariesAndNoInputOrOutput() {
    classes()
        .that()
        .resideInAPackage("devsoa.engine..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("devsoa.engine..", "java.lang..", "java.util..", "org.jspecify..")
        .check(CODE);
  }

  @Test
  void clientsKnowTheFarmThroughTheContractAlone() {
    forbid(
        packages(List.of("client", "swing")),
        packages(List.of("engine", "api", "worker", "uploads", "simulation", "main")));
    forbid(packages(List.of("swing")), packages(List.of("wsdl")));
  }

  @Test
  void serversNeitherLoadNorDecodeModelObjects() {
    forbid(
        packages(List.of("uploads", "simulation", "main", "cli")),
        new String[] {
          "com.esotericsoftware..",
          "devsoa.worker.run..",
          "devsoa.worker.loading..",
          "devsoa.worker.transfer..",
          "devsoa.worker.placement.."
        });
  }

  @Test
  void workerHasNeverHeardOfSoap() {
    forbid(packages(List.of("worker")), new String[] {"org.apache.cxf..", "jakarta.."});
  }

  private static void forbid(String[] users, String[] used) {
    noClasses()
        .that()
        .resideInAnyPackage(users)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(used)
        .check(CODE);
  }

  private static String[] packages(List<String> modules) {
    return modules.stream().map(module -> "devsoa." + module + "..").toArray(String[]::new);
  }
}
