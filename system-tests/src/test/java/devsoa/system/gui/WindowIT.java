package devsoa.system.gui;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.client.settings.RunFile;
import devsoa.client.settings.ServerAssignment;
import devsoa.client.settings.Setting;
import devsoa.server.LocalFarm;
import devsoa.server.ServerLimits;
import devsoa.system.harness.CheckoutPaths;
import devsoa.system.harness.CommandRunner;
import devsoa.system.harness.SampleModels;
import devsoa.system.harness.ServerProcesses;
import devsoa.system.harness.TestGroup;
import java.awt.GraphicsEnvironment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import javax.imageio.ImageIO;
import javax.swing.JComboBox;
import javax.swing.JSpinner;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/** The real window against real servers. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@ResourceLock(TestGroup.OWN_SERVERS)
class WindowIT {
  private static final int LAST = Integer.MAX_VALUE;

  @TempDir static Path farmFolder;
  private static ServerProcesses servers;

  @TempDir Path folder;
  private CommandRunner user;

  @BeforeAll
  static void startServers() {
    if (!GraphicsEnvironment.isHeadless()) {
      servers = ServerProcesses.start(farmFolder, 2);
    }
  }

  @AfterAll
  static void stopServers() {
    Optional.ofNullable(servers).ifPresent(ServerProcesses::close);
  }

  @BeforeEach
  void requireDisplay() {
    WindowRobot.requireDisplay();
    user = new CommandRunner(folder);
  }

  private WindowRobot open() {
    return new WindowRobot(user.home(), count -> new LocalFarm(count, ServerLimits.DEFAULT));
  }

  private WindowRobot openOnBothServers() {
    WindowRobot screen = open();
    screen.addServer(servers.address(0), ServerProcesses.TOKEN);
    screen.addServer(servers.address(1), ServerProcesses.TOKEN);
    return screen;
  }

  @Test
  void aFolderIsAssignedAndRunAndItsResultsAreShownAndExported() throws IOException {
    try (WindowRobot screen = openOnBothServers()) {
      screen.openModel(Path.of(CheckoutPaths.example("gpt")));
      screen.click("Compile");
      screen.awaitText("Root", "Gpt");
      screen.selectComponent("transducer");
      screen.press("Components", "2");
      screen.click("Run");

      screen.awaitText("Status", "Finished");
      screen.awaitText("Console", "10 jobs arrived, 6 solved");
      screen.tab("Trace");
      screen.type("Filter", "processor job10");
      assertThat(screen.awaitText("Trace count", "1 of 22")).isEqualTo("1 of 22 rows");
      screen.awaitText("Trace table", "160 | gpt/processor | out | job10");
      for (int box = 0; box < 4; box++) {
        screen.press("Diagram", "RIGHT");
      }
      assertThat(screen.awaitText("Selected component", "gpt/frame/transducer"))
          .contains("on " + servers.address(1), "passive with σ = ∞ at time 160");
      screen.tab("Plots");
      screen.awaitText("Plotted", "gpt · throughput");
      screen.tab("Farm");
      screen.awaitText("Farm", servers.address(1) + " | up");

      assertThat(Files.readAllLines(save(screen, "Trace…", "trace.csv"))).hasSize(23);
      assertThat(ImageIO.read(exportDiagram(screen).toFile()).getWidth()).isGreaterThan(1000);
      String report = Files.readString(save(screen, "Report…", "report.json"));
      assertThat(report).contains("finished", "frame/transducer");
      Path runFile = save(screen, "Save run file…", "run.toml");
      assertThat(RunFile.read(runFile).all(Setting.ASSIGNMENTS))
          .containsExactly(new ServerAssignment("frame/transducer", "2"));
      assertThat(
              servers
                  .cli()
                  .runInProcess("run", CheckoutPaths.example("gpt"), "--config", runFile)
                  .succeeded()
                  .out())
          .contains("10 jobs arrived, 6 solved");
    }
    try (WindowRobot later = open()) {
      later.awaitText("Servers", servers.address(1));
      later.awaitText("Servers note", "needs a token");
      later.selectRow("Servers", 0);
      later.click("Change address or token");
      later.type("Token", ServerProcesses.TOKEN);
      later.click("Save");
      later.tab("Past runs");
      later.awaitText("Past runs", "Gpt | finished");
      later.selectRow("Past runs", 1);
      later.click("Reopen");
      later.awaitText("Console", "10 jobs arrived, 6 solved");

      later.click(CheckoutPaths.example("gpt"));
      later.click("Load run file…");
      later.chooseFile(user.write("short.toml", "until = 30\n[assign]\nprocessor = 1\n"));
      later.awaitText("Until time", "30");
      later.click("Run");
      later.awaitText("Status detail", "Time 30  ·  4 iterations");
      later.awaitText("Status", "Finished");
      assertThat(RunFile.read(save(later, "Save run file…", "again.toml")).all(Setting.ASSIGNMENTS))
          .containsExactly(new ServerAssignment("processor", "1"));
    }
  }

  private Path exportDiagram(WindowRobot screen) {
    screen.tab("Diagram");
    screen.awaitText("Selected component", "gpt");
    return save(screen, "Picture…", "diagram.png");
  }

  private Path save(WindowRobot screen, String command, String name) {
    Path file = folder.resolve(name);
    screen.click(command);
    screen.chooseFile(file);
    screen.awaitText("Banner", "Saved " + file);
    return file;
  }

  @Test
  void aCompileErrorShowsItsLineAndTheMendedFileIsNoticed() {
    try (WindowRobot screen = openOnBothServers()) {
      screen.drop(SampleModels.once(user, "model", "System.out.println(missing);"));
      screen.awaitText("Model name", "model");
      screen.click("Run");
      screen.awaitText("Status", "Does not compile");
      assertThat(screen.awaitText("Problems", "Once.java:6"))
          .contains(
              "missing cannot be resolved",
              "System.out.println(missing);\n" + " ".repeat(23) + "^");

      SampleModels.once(user, "model", "System.out.println(\"<html><b>mended\");");
      screen.awaitText("Model note", "Files have changed");
      screen.click("Run");
      screen.awaitText("Status", "Finished");
      screen.awaitText("Console", "<html><b>mended");
      assertThat(screen.rendersHtml("Console")).isFalse();
    }
  }

  @Test
  void aFailedRunShowsTheStepThatFailed() {
    try (WindowRobot screen = openOnBothServers()) {
      screen.openModel(SampleModels.once(user, "failing", "Integer.parseInt(\"x\");"));
      screen.click("Run");

      screen.awaitText("Status", "Failed");
      screen.awaitText("Status detail", "Time 1  ·  1 iteration");
    }
  }

  @Test
  void aNewcomerStepsInjectsAndExperimentsOnServersThatStartByThemselves() {
    try (WindowRobot screen = open()) {
      screen.use("Number of local servers", JSpinner.class, spinner -> spinner.setValue(1));
      screen.click("gpt");
      screen.awaitText("Status detail", "4 components");
      screen.click("Step");
      screen.awaitText("Status", "Paused");
      screen.click("Step");
      screen.awaitText("Status detail", "Time 10  ·  1 iteration");
      screen.use("Value", JComboBox.class, box -> box.setSelectedItem("enough"));
      screen.type("At time", "soon");
      screen.click("Inject");
      screen.awaitText("Injection note", "At time: 'soon' is not a number");
      screen.type("At time", "15");
      screen.click("Inject");
      screen.awaitText("Planned inputs", "Sent stop = enough, delivered at 15");
      screen.click("Run");
      screen.awaitText("Status", "Finished");
      screen.awaitText("Console", "1 jobs arrived, 1 solved");

      screen.pick("Constructor", 1);
      screen.tab("Experiment");
      screen.type("Vary period", "10, 20");
      screen.type("Vary processingTime", "5");
      screen.type("Vary observationTime", "100");
      screen.type("Replications", "2");
      screen.click("Start experiment");
      screen.awaitText("Experiment progress", "4 of 4 runs  ·  finished");
      assertThat(screen.awaitText("Estimates", "20 | 2").lines())
          .containsExactly("10 | 2 | 0.09 | 0.09 to 0.09", "20 | 2 | 0.04 | 0.04 to 0.04");
    }
  }

  @Test
  @Order(LAST - 1)
  void aRunIsSavedOutlivesALostServerAndIsResumedOnTheOther() throws IOException {
    Path atEnd = folder.resolve("end.checkpoint");
    try (WindowRobot screen = openOnBothServers()) {
      screen.openModel(SampleModels.ticking(user));
      screen.click("Save at end");
      screen.chooseFile(atEnd);
      screen.awaitText("Checkpoint note", "end.checkpoint");
      screen.click("Step");
      screen.awaitText("Status", "Paused");
      screen.click("Step");
      screen.awaitText("Console", "tick 1.0");
      Path early = save(screen, "Save checkpoint…", "early.checkpoint");
      screen.awaitText("Banner", "at time 1 after 1 iteration");
      for (int box = 0; box < 3; box++) {
        screen.press("Diagram", "RIGHT");
      }
      assertThat(screen.awaitText("Selected component", "listener")).contains(servers.address(1));

      servers.process(1).signal("KILL");
      screen.awaitText("Run banner", "Recovered from the loss of " + servers.address(1));
      screen.awaitText("Selected component", "on " + servers.address(0));
      screen.click("Step");
      screen.awaitText("Console", "tick 2.0");
      screen.click("Stop");
      screen.awaitText("Banner", "Saved " + atEnd + " at time 2");
      assertThat(Files.readString(save(screen, "Report…", "report.json"))).contains("lostServers");

      screen.selectRow("Servers", 1);
      screen.press("Servers", "SPACE");
      screen.click("Open checkpoint…");
      screen.chooseFile(early);
      screen.awaitText("Model name", "early.checkpoint");
      screen.type("Until time", "3");
      screen.click("Run");
      screen.awaitText("Status", "Finished");
      screen.awaitText("Model note", "Saved at time 1");
      assertThat(screen.awaitText("Console", "tick 3.0"))
          .contains("tick 2.0")
          .doesNotContain("tick 1.0");
      screen.tab("Problems");
      screen.awaitText("Problems", "Going on from the snapshot at iteration 1");
    } finally {
      servers.restart(1);
    }
  }

  @Test
  @Order(LAST)
  void aLostServerFailsTheRunByNameAndWhatWasPrintedStays() {
    try (WindowRobot screen = openOnBothServers()) {
      screen.openModel(SampleModels.ticking(user));
      screen.drop(user.write("fail.toml", "on-server-loss = \"fail\"\n"));
      screen.awaitText("Banner", "Loaded fail.toml");
      screen.click("Run");
      screen.awaitText("Console", "tick 3.0");
      screen.click("Pause");
      screen.awaitText("Status", "Paused");
      screen.click("Run");
      screen.awaitText("Status", "Running");
      servers.process(1).signal("KILL");

      screen.awaitText("Status", "Failed");
      assertThat(screen.awaitText("Banner", servers.address(1))).contains("listener");
      screen.awaitText("Servers", servers.address(1) + " | no answer");
      screen.awaitText("Console", "tick");
    }
  }
}
