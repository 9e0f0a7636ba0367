package devsoa.worker.run.logical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import devsoa.engine.AtomicInvoker;
import devsoa.protocol.OpaqueBytes;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.protocol.Value;
import devsoa.worker.loading.ModelLoader;
import devsoa.worker.loading.TestModelCompiler;
import devsoa.worker.run.partition.EventBuffer;
import devsoa.worker.serialization.ModelSerializer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Moving a simulator with {@code getState} and {@code newSimulator}. */
class SimulatorCallHandlerTest {
  /** The stored states hold objects of Clock and Cook, so their fields must not change. */
  private static final String MODEL =
      """
      class Clock extends ViewableAtomic {
        int ticks;
        String heard = "";
        Clock() { this("clock"); }
        Clock(String name) { super(name); addInport("in"); addOutport("out"); }
        public void initialize() { holdIn("on", 0.7); }
        public void deltint() { ticks++; holdIn("on", 0.7); }
        public void deltext(double e, message x) {
          Continue(e);
          for (Object each : x) { heard += ((content) each).getValue() + " after " + e + ";"; }
        }
        public message out() {
          message m = new message();
          m.add(makeContent("out", new entity(getName() + ticks + heard)));
          m.add(makeContent("out", new entity("hash " + new entity("").hashCode())));
          return m;
        }
      }
      class Cook extends Clock {
        public void initialize() { holdIn("on", 100, new activity("cooking", 10)); }
        public void deltext(double e, message x) { super.deltext(e, x); holdIn("on", 1); }
      }
      class Echo extends abstractActivity {
        Echo() { super("echo"); }
        public void initialize() { holdIn("on", 1); }
        public void deltint() { returnTheResult(new entity("echoed")); passivate(); }
      }
      class Maker extends Clock {
        Clock added;
        Maker() { super("maker"); }
        public void deltint() {
          super.deltint();
          if (ticks == 1) { added = new Clock("added"); startActivity(new Echo()); }
          if (ticks == 1 || ticks == 6) { addModel(added); addCoupling("added", "out", "inner", "out"); }
          if (ticks == 2) { addOutport("added", "extra"); }
          if (ticks == 4) { removeModel("added"); }
        }
      }
      class Inner extends ViewableDigraph {
        Inner() {
          super("inner");
          Maker maker = new Maker();
          add(maker);
          addCoupling(this, "in", maker, "in");
          addCoupling(maker, "out", this, "out");
        }
      }
      class Outer extends ViewableDigraph {
        Outer() {
          super("outer");
          for (IODevs part : List.<IODevs>of(new Inner(), new Clock("last"))) {
            add(part);
            addCoupling(this, "in", part, "in");
            addCoupling(part, "out", this, "out");
          }
        }
      }
      """;

  /** Release 0.1.0 wrote this for a Clock after its first internal transition. */
  private static final String VERSION_0 =
      """
      AQFjbG9j6wEAAAIBAENsb2PruPPd8QkBAwFjbG9j6wAAAQEBamF2YS51dGlsLkltbXV0YWJsZUNvbGxlY3Rpb25zJExp
      c3QxsgEBAQEBAAEDAW/uZmZmZmZm5j8AAAAAAADwfwAAAAEDAYECKmUwICplsQEDAWnuAwECamF2YS51dGlsLkltbXV0
      YWJsZUNvbGxlY3Rpb27zRU1QVNkBAwFvdfQDAQJFTVBU2Q==
      """;

  /** A Cook that was initialized at time 5 and has received "salt". */
  private static final String VERSION_1 =
      """
      AAEBAWNsb2PrAQAAAgEAQ29v67jz3fEJAQMBY2xvY+sAAQEBZGV2c29hLmFwaS5EZWNsYXJhdGlvbvMBAQECamF2YS51
      dGlsLkltbXV0YWJsZUNvbGxlY3Rpb25zJExpc3QxsgEBAQIBAQEDZ2VuRGV2cy5tb2RlbGluZy5hY3Rpdml0+QFjb29r
      aW7nAQMBb+6GhPkhGeMkQAAAAAAAAPB/AAAAAQMBgQABAQRqYXZhLnV0aWwuQXJyYXlMaXP0AQEBBAEBAQVqYXZhLnV0
      aWwuSGFzaE1h8AEBAQQBKmUwICplsQEDAWnuAwEGamF2YS51dGlsLkltbXV0YWJsZUNvbGxlY3Rpb27zRU1QVNkBAwFv
      dfQDAQZFTVBU2QAAAAAAAAAA8D8AAAAAAAAkQCNtb2RDb3VudCAqZWxlbWVudERhdGEgI3NpeuUEAQEHW0xqYXZhLmxh
      bmcuT2JqZWN0uwEKAAIDAQSiREVGQVVMVENBUEFDSVRZX0VNUFRZX0VMRU1FTlREQVRBAMgBKmtleVNldCAqdmFsdWVz
      ICplbnRyeVNldCAjbG9hZEZhY3RvciAjbW9kQ291bnQgI3NpemUgKnRhYmxlICN0aHJlc2hvbGQAAACAgID0BwAAAAAA
      AwEEokRFRkFVTFRDQVBBQ0lUWV9FTVBUWV9FTEVNRU5UREFUQQAAAAAAAAAAAAAAAAAAAAAAFECGhPkhGeMuQAAAAEJF
      VFdFRU5fU1RFUNMAAAAAAAAUQAGGhPkhGeMkQAAAAQABAAAAAAAAABRAAf//////////ae4BAQhHZW5Db2wuZW50aXT5
      Aa6BrgMBAwFzYWz0AQEJZGV2c29hLmFwaS5TaW11bGF0ZWRBY3Rpdml0aWXzAQEBCmphdmEudXRpbC5SYW5kb+0BAgEB
      BAGuI2hhdmVOZXh0TmV4dEdhdXNzaWFuIC5uZXh0TmV4dEdhdXNzaWFuICpzZWVkAAAAAAAAAAAAAQELamF2YS51dGls
      LmNvbmN1cnJlbnQuYXRvbWljLkF0b21pY0xvbucBBAEBBwEKAiN2YWx15YLx3fH0vEwBAQxkZXZzb2EuYXBpLlNpbXVs
      YXRlZEFjdGl2aXRpZXMkRW50cvkBAAAAAAAAAAAAAQEDBoaE+SEZ4yRAAAAAAAAAFEABAQ1nZW5EZXZzLm1vZGVsaW5n
      LmFjdGl2aXR5U2ltdWxhdG/yAQEBDmRldnNvYS5hcGkuUnVubmluZ01vZGVsQ2xvY+sBAQEDBgUAAQENGA==
      """;

  private static List<String> classPath;

  @BeforeAll
  static void compile(@TempDir Path folder) {
    classPath = TestModelCompiler.compile(folder, MODEL);
  }

  @ParameterizedTest
  @CsvSource({"Clock, poke after", "Cook, cooking", "Outer, echoed"})
  void aSimulatorThatIsMovedAroundEachStepEqualsOneThatStays(String root, String expected) {
    List<String> unmoved = simulate(root, simulator -> simulator);

    assertThat(simulate(root, Simulator::moved)).isEqualTo(unmoved);
    assertThat(String.join("\n", unmoved)).contains(expected);
  }

  /** Every third step is an input halfway to the next event. */
  private static List<String> simulate(String root, UnaryOperator<Simulator> move) {
    Simulator simulator = Simulator.of(root);
    simulator.initialize(5);
    List<String> log = new ArrayList<>();
    for (int step = 1; step <= 24; step++) {
      simulator = move.apply(simulator);
      Reply.Simulator times = simulator.query();
      double time = times.nextTime();
      if (step % 3 == 0) {
        time -= times.timeAdvance() / 2;
        simulator.receive("poke");
        simulator = move.apply(move.apply(simulator));
      }
      log.add(times.nextTime() + " " + times.timeAdvance() + " " + simulator.step(time));
    }
    return log;
  }

  @Test
  void aResumedSimulatorRefusesATimeBeforeItsLastEvent() {
    Simulator original = Simulator.of("Clock");
    original.initialize(5);

    assertThatThrownBy(() -> original.moved().step(4)).hasMessageEndingWith("5.0 to 5.7.");
  }

  @Test
  void initializeStartsAgainWithoutTheSavedTimesActivitiesAndInputs() {
    Simulator original = Simulator.of("Cook");
    original.initialize(5);
    original.receive("dropped");
    double duration = original.query().timeAdvance();
    Simulator moved = original.moved();

    moved.initialize(50);

    assertThat(moved.query().timeAdvance()).isEqualTo(duration);
    moved.step(50 + duration);
    assertThat(moved.step(51 + duration).get(0)).doesNotContain("dropped");
  }

  @Test
  void aStateFromBeforeInitializeNeedsInitializeAndKeepsItsInputs() {
    Simulator original = Simulator.of("Clock");
    original.receive("early");
    Simulator moved = original.moved();

    assertThatThrownBy(moved::query).hasMessageContaining("Call initialize first");
    moved.initialize(0);
    moved.step(0);
    assertThat(moved.step(0.7)).contains("clock0early after 0.0;");
  }

  @Test
  void aStateFromBetweenLambdaAndDeltfcnCanOnlyBeInitialized() {
    Simulator original = Simulator.of("Clock");
    original.initialize(0);
    original.call(new Request.Lambda("", 0.7));
    Simulator moved = original.moved();

    assertThatThrownBy(moved::query).hasMessageContaining("taken during the step at time 0.7");
    moved.initialize(1);
    assertThat(moved.query().nextTime()).isEqualTo(1.7);
  }

  @Test
  void aStateOfTheFirstReleaseOpensAndNeedsInitialize() {
    Simulator stored = Simulator.from(Base64.getMimeDecoder().decode(VERSION_0));

    assertThatThrownBy(stored::query).hasMessageContaining("Call initialize first");
    stored.initialize(1);
    assertThat(stored.step(1.7)).contains("clock1");
  }

  @Test
  void aStoredStateOfVersion1Resumes() {
    Simulator stored = Simulator.from(Base64.getMimeDecoder().decode(VERSION_1));

    assertThat(stored.query().nextTime()).isEqualTo(15.4435511223876);
    stored.step(5.5);
    assertThat(stored.step(6.5)).contains("clock0salt after 0.5;");
  }

  @Test
  void aStateOfALaterVersionIsRefused() {
    assertThatThrownBy(() -> Simulator.from(new byte[] {0, 2}))
        .hasMessageContaining("comes from a later release");
  }

  /** One simulator, with a class loader of its own. */
  private static final class Simulator {
    private final AtomicInvoker invoker = new AtomicInvoker();
    private final SimulatorCallHandler handler;

    private Simulator(Request.PerSimulator creation) {
      ModelLoader loader = new ModelLoader(classPath);
      handler =
          new SimulatorCallHandler(
              loader, new ModelSerializer(loader), new EventBuffer(invoker), invoker);
      call(creation);
    }

    static Simulator of(String root) {
      return new Simulator(new Request.NewSimulator("", root, List.of(), ""));
    }

    static Simulator from(byte[] state) {
      return new Simulator(new Request.RestoreSimulator("", new OpaqueBytes(state)));
    }

    Simulator moved() {
      return from(call(new Request.GetState("")).state().array());
    }

    void initialize(double time) {
      call(new Request.InitializeSimulator("", time));
    }

    void receive(String text) {
      call(new Request.ReceiveInput("", "in", Value.named(text)));
    }

    Reply.Simulator query() {
      return call(new Request.QuerySimulator(""));
    }

    /** Calls lambda and deltfcn, and returns the outputs. */
    List<String> step(double time) {
      List<Reply.PortValue> outputs = call(new Request.Lambda("", time)).outputs();
      call(new Request.Deltfcn("", time));
      return outputs.stream().map(output -> output.value().text()).toList();
    }

    Reply.Simulator call(Request.PerSimulator request) {
      invoker.bindToThread();
      return (Reply.Simulator) handler.handle(request);
    }
  }
}
