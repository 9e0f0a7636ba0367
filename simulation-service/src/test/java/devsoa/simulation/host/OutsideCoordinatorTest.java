package devsoa.simulation.host;

import static devsoa.simulation.host.SimulationTestServer.USER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import devsoa.simulation.UnfinishedWork;
import devsoa.simulation.WorkerLimits;
import devsoa.simulation.workers.SandboxSettings;
import devsoa.simulation.workers.WorkerInstallation;
import devsoa.uploads.Upload;
import devsoa.uploads.UploadedFile;
import devsoa.wsdl.v1.FaultCode;
import devsoa.wsdl.v1.PortValue;
import devsoa.wsdl.v1.ServiceFault;
import devsoa.wsdl.v1.Value;
import devsoa.wsdl.v1.ValueKind;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The paper's per-simulator operations, with real workers. */
@Timeout(180)
class OutsideCoordinatorTest {
  @TempDir static Path folder;
  private static SimulationTestServer a;
  private static SimulationTestServer b;
  private static Upload gpt;

  private final String run = UUID.randomUUID().toString();

  @BeforeAll
  static void start() throws Exception {
    WorkerLimits.Builder limits = SimulationTestServer.lenient();
    limits.simulatorRuns = 2;
    a =
        new SimulationTestServer(
            folder, WorkerInstallation.installed(), limits.build(), SandboxSettings.OFF);
    SandboxSettings auto = SandboxSettings.of(SandboxSettings.Mode.AUTO);
    b = new SimulationTestServer(folder, WorkerInstallation.installed(), limits.build(), auto);
    List<UploadedFile> files = new ArrayList<>();
    try (Stream<Path> listing = Files.list(Path.of("..", "examples", "gpt"))) {
      for (Path file : listing.toList()) {
        files.add(new UploadedFile(file.getFileName().toString(), Files.readAllBytes(file)));
      }
    }
    gpt = new Upload("gpt", files, null);
  }

  @AfterAll
  static void stop() throws Exception {
    a.close();
    b.close();
  }

  @Test
  void gptRunsToTheRightResultOnTwoServers() throws Exception {
    SimulatorClient frame = create(a, USER, run, "frame");
    SimulatorClient processor = create(b, USER, run, "processor");
    List<SimulatorClient> all = List.of(frame, processor);
    for (SimulatorClient simulator : all) {
      simulator.initialize(0);
    }
    assertThat(frame.timeAdvance()).isEqualTo(10);
    assertThat(processor.timeAdvance()).isInfinite();
    List<String> rootOutputs = new ArrayList<>();
    double end = 0;
    double time;
    while ((time = Math.min(frame.nextTime(), processor.nextTime())) < Double.POSITIVE_INFINITY) {
      for (PortValue output : frame.lambda(time)) {
        if (output.getPort().equals("out")) {
          processor.receive("in", output.getValue());
        } else {
          rootOutputs.add(output.getValue().getKind() + " " + output.getValue().getText());
        }
      }
      for (PortValue output : processor.lambda(time)) {
        frame.receive("solved", output.getValue());
      }
      for (SimulatorClient simulator : all) {
        simulator.deltfcn(time);
      }
      end = time;
    }
    for (SimulatorClient simulator : all) {
      simulator.exit();
    }
    assertThat(end).isEqualTo(160);
    assertThat(rootOutputs).containsExactly("DOUBLE 0.06");
    assertThat(frame.console())
        .contains("10 jobs arrived, 6 solved, mean turnaround 27.5, throughput 0.06");
    assertThat(processor.console().lines())
        .hasSize(10)
        .last()
        .isEqualTo("160.0 processor: job10 done");
    assertThat(a.partitions() + b.partitions()).isZero();
  }

  @Test
  void aSimulatorMadeFromSerializedStateTakesAValueThatIsOnlyText() throws Exception {
    SimulatorClient original = create(a, "mover", run, "processor");
    SimulatorClient copy = new SimulatorClient(b.client("mover"), run, "copy");
    copy.create(b.store.put("mover", gpt), original.state());
    original.exit();
    copy.initialize(0);
    copy.receive("in", value("by hand", null));
    copy.deltfcn(1);
    assertThat(copy.lambda(copy.nextTime()))
        .extracting(output -> output.getValue().getText())
        .containsExactly("by hand");
    copy.exit();
  }

  @Test
  void aMovedSimulatorResumesWithItsTimes() throws Exception {
    SimulatorClient original = create(a, "mover", run, "frame");
    original.initialize(0);
    original.deltfcn(10);
    SimulatorClient moved = new SimulatorClient(b.client("mover"), run, "frame");
    moved.create(b.store.put("mover", gpt), original.state());
    original.exit();

    assertThat(moved.nextTime()).isEqualTo(20);
    assertThat(moved.timeAdvance()).isEqualTo(10);
    assertThat(moved.lambda(20))
        .extracting(output -> output.getValue().getText())
        .containsExactly("job2");
    moved.exit();
  }

  @Test
  void bothFormsOfAPathNameOneSimulator() throws Exception {
    for (List<String> paths :
        List.of(
            List.of("gpt", ""),
            List.of("", "gpt"),
            List.of("gpt/frame/generator", "frame/generator"),
            List.of("frame", "gpt/frame"))) {
      SimulatorClient created = create(a, USER, run, paths.get(0));
      SimulatorClient other = new SimulatorClient(created.port(), run, paths.get(1));
      other.initialize(0);

      assertThat(created.nextTime()).isEqualTo(10);
      assertThat(codeOf(() -> create(a, USER, run, paths.get(1)))).isEqualTo(FaultCode.WRONG_USAGE);
      other.exit();
      assertThat(codeOf(created::nextTime)).isEqualTo(FaultCode.NOT_FOUND);
    }
  }

  @Test
  void anotherUserWithTheSameRunIdSeesNothing() throws Exception {
    SimulatorClient own = create(a, USER, run, "processor");
    SimulatorClient others = new SimulatorClient(a.client("bob"), run, "processor");
    assertThat(codeOf(others::nextTime)).isEqualTo(FaultCode.NOT_FOUND);
    assertThat(codeOf(others::console)).isEqualTo(FaultCode.NOT_FOUND);
    assertThat(codeOf(others::exit)).isEqualTo(FaultCode.NOT_FOUND);
    assertThat(codeOf(() -> others.create(a.store.put(USER, gpt), null)))
        .isEqualTo(FaultCode.NOT_FOUND);
    own.exit();
  }

  @Test
  void cancellingAUsersSimulatorsEndsTheirRunsAndNoOthers() throws Exception {
    SimulatorClient removed = create(a, "removed", run, "processor");
    SimulatorClient kept = create(a, USER, run, "processor");
    var removedRun = new UnfinishedWork(UnfinishedWork.Kind.SIMULATORS, run, "removed", null);
    assertThat(a.host.unfinishedWork()).contains(removedRun);

    a.host.cancelSimulators("removed"::equals);

    SimulationTestServer.eventually(() -> !a.host.unfinishedWork().contains(removedRun));
    assertThat(codeOf(() -> removed.initialize(0))).isEqualTo(FaultCode.NOT_FOUND);
    kept.initialize(0);
    kept.exit();
  }

  @Test
  void aMistakeIsRefusedAndTheRunGoesOn() throws Exception {
    SimulatorClient processor = create(a, USER, run, "processor");
    assertThat(codeOf(processor::nextTime)).isEqualTo(FaultCode.WRONG_USAGE);
    assertThat(codeOf(processor::timeAdvance)).isEqualTo(FaultCode.WRONG_USAGE);
    processor.initialize(0);
    for (ThrowingCallable mistake :
        List.<ThrowingCallable>of(
            () -> create(a, USER, run, "processor"),
            () -> create(a, USER, run, "nobody"),
            () -> processor.deltfcn(Double.NaN),
            () -> processor.receive("in", value("many", ValueKind.INTEGER)),
            () -> processor.receive("in", value("job", ValueKind.OBJECT)))) {
      assertThat(codeOf(mistake)).isEqualTo(FaultCode.WRONG_USAGE);
    }
    assertThat(processor.nextTime()).isInfinite();
    processor.exit();
    assertThat(codeOf(processor::nextTime)).isEqualTo(FaultCode.NOT_FOUND);
  }

  @Test
  void aUserHasOnlySoManyRunsAtOnce() throws Exception {
    SimulatorClient first = create(a, "busy", "1", "processor");
    SimulatorClient second = create(a, "busy", "2", "processor");
    assertThat(codeOf(() -> create(a, "busy", "3", "processor")))
        .isEqualTo(FaultCode.LIMIT_EXCEEDED);
    first.exit();
    create(a, "busy", "3", "processor").exit();
    second.exit();
  }

  private static SimulatorClient create(
      SimulationTestServer node, String user, String runId, String component) throws ServiceFault {
    SimulatorClient simulator = new SimulatorClient(node.client(user), runId, component);
    simulator.create(node.store.put(user, gpt), null);
    return simulator;
  }

  private static Value value(String text, ValueKind kind) {
    Value value = new Value();
    value.setText(text);
    value.setKind(kind);
    return value;
  }

  private static FaultCode codeOf(ThrowingCallable call) {
    return catchThrowableOfType(ServiceFault.class, call).getFaultInfo().getCode();
  }
}
