package devsoa.system.run;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.system.harness.CommandResult;
import devsoa.system.harness.CommandRunner;
import devsoa.system.harness.Eventually;
import devsoa.system.harness.InProcessCommand;
import devsoa.system.harness.ServerProcesses;
import devsoa.system.harness.SharedFarm;
import devsoa.system.harness.TestGroup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/** Injection of test inputs and typed numbers, into the root and into inner components. */
@ExtendWith(SharedFarm.Resolver.class)
@ResourceLock(TestGroup.SHARED_FARM)
class TestInputsIT {
  private static final String SOURCE =
      """
      import GenCol.*;
      import genDevs.modeling.*;
      import simView.*;

      public class Site extends ViewableDigraph {
        static class Job extends entity {
          int visits;
          Object resource;
          Job(String name, Object resource) { super(name); this.resource = resource; }
        }

        static class Probe extends ViewableAtomic {
          Probe(String name) { super(name); addInport("in"); addInport("n"); }
          public void initialize() { addTestInput("n", new intEnt(3)); holdIn("start", 0); }
          public void deltint() { passivate(); }
          public void deltext(double e, message x) {
            for (String port : new String[] {"in", "n"})
              for (int i = 0; i < x.getLength(); i++)
                if (messageOnPort(x, port, i)) {
                  entity value = x.getValOnPort(port, i);
                  if (value.eq("uncastable")) value = (intEnt) value;
                  String visits = value instanceof Job job ? " #" + ++job.visits : "";
                  String type = value.getClass().getSimpleName();
                  System.out.println(getName() + " " + type + " " + value.getName() + visits);
                }
          }
        }

        public Site() {
          super("site");
          Probe a = new Probe("a"), b = new Probe("b");
          ViewableDigraph room = new ViewableDigraph("room");
          add(a); add(room); room.add(b);
          addInport("in"); addInport("i/o"); room.addInport("in");
          addCoupling(this, "in", a, "in");
          addCoupling(this, "i/o", a, "n");
          addCoupling(this, "in", room, "in");
          room.addCoupling(room, "in", b, "in");
          addTestInput("in", new Job("job", null));
          addTestInput("in", new Job("loader", Site.class.getClassLoader()));
          room.addTestInput("in", new doubleEnt(5));
          room.addTestInput("uncoupled", new entity("x"));
        }
      }
      """;

  private static ServerProcesses servers;

  @TempDir Path folder;
  private CommandRunner cli;
  private Path model;

  @BeforeAll
  static void takeServers(SharedFarm farm) {
    servers = farm.servers();
  }

  @BeforeEach
  void writeModel() throws IOException {
    cli =
        new CommandRunner(folder)
            .withToken(ServerProcesses.TOKEN)
            .with("DEVSOA_SERVER", servers.address(0));
    model = Files.createDirectory(folder.resolve("site"));
    Files.writeString(model.resolve("Site.java"), SOURCE);
  }

  @Test
  void eachReceiverGetsTheSameObjectOnOneServerAndOnThree() {
    List<String> inputs =
        inject(
            "1:in=job",
            "2:in=job",
            "3:in=5",
            "4:room/b/n=3",
            "5:i/o=3",
            "6:a/n=plainEntity:3",
            "7:site/a/in=doubleEnt:1e3",
            "8:room/in=intEnt:-4",
            "9:room/b/n=7",
            "10:in=loader");

    for (CommandResult result : List.of(onOne(inputs), onThree(inputs))) {
      assertThat(result.succeeded().out().lines())
          .containsExactly(
              "a Job job #1",
              "b Job job #1",
              "a Job job #1",
              "b Job job #1",
              "a entity 5",
              "b doubleEnt 5.0",
              "b intEnt 3",
              "a intEnt 3",
              "a entity 3",
              "a doubleEnt 1000.0",
              "b intEnt -4",
              "b entity 7",
              "a entity loader",
              "b entity loader");
      assertThat(result.err())
          .contains("port n of site/room/b names no test input", "intEnt:NUMBER")
          .containsOnlyOnce("cannot be copied");
    }
  }

  @Test
  void aWrongPathOrNumberIsAUsageError() {
    onOne(inject("1:room/c/in=x")).failed(2, "site has no component room/c");
    onOne(inject("1:in=intEnt:2.5")).failed(2, "\"2.5\" is not a whole number");
  }

  @Test
  void aRunThatEndsAfterItsFirstTransitionNamesTheTestInputs() {
    assertThat(onOne().succeeded().err())
        .contains(
            "no event after time 0",
            "Test inputs of inner components: a/n=3, room/in=5.0, room/b/n=3.",
            "--inject 0:in=job");
  }

  @Test
  void theWarningOfAPlainEntityIsShownWhenTheModelsCastFails() {
    assertThat(onOne(inject("1:a/n=uncastable")).failed(1, "ClassCastException").err())
        .contains("write intEnt:NUMBER");
  }

  @Test
  void liveInputsAreRecordedAsTheObjectsThatArrived() {
    String id = onThree("--real-time", "--keep-alive", "--detach").succeeded().out().strip();
    Eventually.holds(
        () -> cli.runInProcess("runs", "list").out().matches("(?s).*" + id + " +running.*"),
        () -> "the run to start");
    cli.runInProcess("runs", "inject", id, "room/b/n=intEnt:x").failed(2, "whole number");
    cli.runInProcess("runs", "inject", id, "in=job").succeeded();
    cli.runInProcess("runs", "inject", id, "b/n=3", "--component", "room").succeeded();
    Path recording = folder.resolve("run.jsonl");
    InProcessCommand follower = cli.startInProcess("runs", "follow", id, "--record", recording);
    follower.awaitOut("a Job job #1\n").awaitOut("b intEnt 3\n");
    cli.runInProcess("runs", "cancel", id).succeeded();
    follower.await();

    assertThat(onOne("--replay", recording).succeeded().out().lines())
        .containsExactlyInAnyOrder("a Job job #1", "b Job job #1", "b intEnt 3");
  }

  private static List<String> inject(String... inputs) {
    return Stream.of(inputs).map(input -> "--inject=" + input).toList();
  }

  private CommandResult onOne(Object... flags) {
    return cli.runInProcess("run", model, "--servers", servers.address(0), List.of(flags));
  }

  private CommandResult onThree(Object... flags) {
    return cli.runInProcess(
        "run",
        model,
        "--servers",
        servers.list(),
        "--assign=a=2",
        "--assign=room=3",
        List.of(flags));
  }
}
