package devsoa.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Checks which modules, packages and libraries may depend on which. */
class ArchitectureTest {

  /** Each module's package below {@code devsoa}, in the order of the root pom. */
  private static final List<String> MODULES =
      List.of(
          "engine",
          "api",
          "protocol",
          "worker",
          "uploads",
          "wsdl",
          "simulation",
          "main",
          "experiments",
          "common",
          "server",
          "client",
          "swing",
          "cli");

  private static final String KRYO = "com.esotericsoftware..";
  private static final String[] MODEL_API = {
    "devsoa.api..", "GenCol..", "genDevs..", "simView..", "twoDCellSpace..", "model..", "view.."
  };

  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("devsoa");

  @Test
  void everyClassBelongsToAListedModule() {
    classes().should().resideInAnyPackage(packages(MODULES)).check(CODE);
  }

  @Test
  void aModuleDependsOnlyOnThoseBeforeIt() {
    for (int i = 0; i < MODULES.size() - 1; i++) {
      forbid(modules(MODULES.get(i)), packages(MODULES.subList(i + 1, MODULES.size())));
    }
  }

  @Test
  void theEngineHasNoLibrariesAndNoInputOrOutput() {
    classes()
        .that()
        .resideInAPackage("devsoa.engine..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("devsoa.engine..", "java.lang..", "java.util..", "org.jspecify..")
        .check(CODE);
  }

  @Test
  void theProtocolUsesNeitherKryoNorTheModelApi() {
    forbid(modules("protocol"), KRYO);
    forbid(modules("protocol"), MODEL_API);
  }

  @Test
  void theWorkerDoesNotUseSoap() {
    forbid(modules("worker"), "devsoa.wsdl..", "org.apache.cxf..", "jakarta..");
  }

  @Test
  void noOtherModuleUsesTheWorkerOrKryo() {
    List<String> others = MODULES.stream().filter(module -> !module.equals("worker")).toList();

    forbid(packages(others), "devsoa.worker..", KRYO);
  }

  @Test
  void onlyExperimentsUsesPekko() {
    List<String> others = MODULES.stream().filter(module -> !module.equals("experiments")).toList();

    forbid(packages(others), "org.apache.pekko..", "scala..");
  }

  @Test
  void onlyCliUsesPicocli() {
    forbid(packages(MODULES.subList(0, MODULES.indexOf("cli"))), "picocli..");
  }

  @Test
  void clientsKnowTheFarmThroughTheContractAlone() {
    List<String> serverSide =
        MODULES.subList(0, MODULES.indexOf("client")).stream()
            .filter(module -> !module.equals("wsdl") && !module.equals("common"))
            .toList();

    forbid(modules("client", "swing"), packages(serverSide));
    forbid(modules("swing"), modules("wsdl"));
  }

  @Test
  void noPackagesDependOnEachOtherInACycle() {
    slices().matching("devsoa.(**)").should().beFreeOfCycles().check(CODE);
  }

  @Test
  void noTwoTopLevelClassesHaveTheSameSimpleName() {
    Map<String, List<String>> classesBySimpleName =
        CODE.stream()
            .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
            .filter(type -> !type.getPackageName().equals("devsoa.wsdl.v1"))
            .collect(groupingBy(JavaClass::getSimpleName, mapping(JavaClass::getName, toList())));

    assertThat(classesBySimpleName.values()).filteredOn(names -> names.size() > 1).isEmpty();
  }

  private static void forbid(String[] users, String... used) {
    noClasses()
        .that()
        .resideInAnyPackage(users)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(used)
        .check(CODE);
  }

  private static String[] modules(String... names) {
    return packages(List.of(names));
  }

  private static String[] packages(List<String> modules) {
    return modules.stream().map(module -> "devsoa." + module + "..").toArray(String[]::new);
  }
}
