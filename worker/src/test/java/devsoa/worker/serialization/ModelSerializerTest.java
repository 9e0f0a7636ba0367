package devsoa.worker.serialization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import GenCol.Pair;
import GenCol.doubleEnt;
import GenCol.entity;
import GenCol.intEnt;
import devsoa.api.KernelBridge;
import devsoa.api.TestInput;
import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.engine.KernelObserver;
import devsoa.engine.ModelNetwork;
import devsoa.engine.RunEnvironment;
import devsoa.engine.logical.LogicalKernel;
import devsoa.protocol.Failure.Blame;
import devsoa.protocol.FailureException;
import devsoa.protocol.OpaqueBytes;
import devsoa.protocol.Value;
import devsoa.worker.loading.ModelLoader;
import devsoa.worker.loading.TestModelCompiler;
import devsoa.worker.reflection.ClassLayout;
import devsoa.worker.reflection.ClassLayoutCache;
import genDevs.modeling.activity;
import genDevs.modeling.digraph;
import genDevs.modeling.port;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelSerializerTest {
  /**
   * Written by release 0.1.0: a pair of an activity and an unbuilt coupled model, whose one atomic
   * has a test input and a port priority. It names the API classes that stored bytes can hold.
   */
  private static final String STORED_BY_FIRST_RELEASE =
      """
      AQEAR2VuQ29sLlBhafIB5M33xgcBAwFhbkVudGl0+QEBAXNpbVZpZXcuVmlld2FibGVEaWdyYXDoAQEBAmdlbkRldnMu
      bW9kZWxpbmcuYWN0aXZpdPkBd29y66zamdUNAQMBaG9sZGXyAAAAAAEBA2dlbkRldnMubW9kZWxpbmcuQ29tcG9uZW50
      8wEBAQRkZXZzb2EuYXBpLkNvbXBvc2l0aW/uAQAAAAAAAAAAAAAAAAAA8D8AAAAAAAAQQAEBAQQBAQVqYXZhLnV0aWwu
      QXJyYXlMaXP0AQEBBQEBAQEEAQEFASNtb2RDb3VudCAqZWxlbWVudERhdGEgI3NpeuUCAQEGW0xqYXZhLmxhbmcuT2Jq
      ZWN0uwEKAgQBAQYBCgQEAQEGAQoEAQEHc2ltVmlldy5WaWV3YWJsZUF0b21p4wEAAAAAAAAAAAABAQEEAQEHDwAAAAAA
      AAAAAQMBae4BAxAAAAAAAAAAALjz3fEJAQMBc3RvcmXkAQEBBAEBCGRldnNvYS5hcGkuRGVjbGFyYXRpb27zAQEBCWph
      dmEudXRpbC5JbW11dGFibGVDb2xsZWN0aW9ucyRMaXN0MbIBAAAAAAAAAAAA8H8AAAAAAADwfwAAAAEBBQEBAQUBAQEK
      amF2YS51dGlsLkhhc2hNYfABAQEFASplMCAqZbEBAxADAQtqYXZhLnV0aWwuSW1tdXRhYmxlQ29sbGVjdGlvbvNFTVBU
      2QADAQWiREVGQVVMVENBUEFDSVRZX0VNUFRZX0VMRU1FTlREQVRBAAADAQWiREVGQVVMVENBUEFDSVRZX0VNUFRZX0VM
      RU1FTlREQVRBAMgBKmtleVNldCAqdmFsdWVzICplbnRyeVNldCAjbG9hZEZhY3RvciAjbW9kQ291bnQgI3NpemUgKnRh
      YmxlICN0aHJlc2hvbGQAAACAgID0BwICAQEMW0xqYXZhLnV0aWwuSGFzaE1hcCROb2RluwEQGAIBAQYBCgIAAAAAAAAA
      AAAAAAAAAAABAQ1qYXZhLnV0aWwuSGFzaE1hcCROb2TlAQEBDmRldnNvYS5hcGkuVGVzdElucHX0AQAAAAAAAAAAACNo
      YXNoICprZXkgKm5leHQgKnZhbHXlnr0NAQMBb3X0AAEBD2RldnNvYS5lbmdpbmUuUG9ydFBvbGlj+QEAAAAAAAAAQAED
      EAEBEEdlbkNvbC5lbnRpdPkBAAAAAAAA8H8G8ua74wMBAwFqb+I=
      """;

  private final ModelNetwork network = new ModelNetwork(new Coupled("root", null), 0);
  private final ModelSerializer serializer = new ModelSerializer(new ModelLoader(List.of()));

  @Test
  void plainValuesTravelAsTextWithTheirHash() {
    for (entity sent : List.of(new entity("job"), new doubleEnt(0.1 + 0.2), new intEnt(-3))) {
      Value value = serializer.encode(sent, network);

      assertThat(value.bytes()).isEqualTo(OpaqueBytes.EMPTY);
      assertThat(serializer.decode(value, network))
          .hasSameClassAs(sent)
          .hasSameHashCodeAs(sent)
          .hasToString(sent.getName());
    }
  }

  @Test
  void aDecodedNameIsInterned() {
    entity decoded = (entity) serializer.decode(Value.named(new String("start")), network);

    assertThat(decoded.getName()).isSameAs("start");
  }

  @Test
  void aSubclassOfEntityTravelsAsAnObject() {
    assertThat(serializer.encode(new port("in"), network).kind()).isEqualTo(Value.Kind.OBJECT);
  }

  @Test
  void textThatIsNoNumberIsWrongUsage() {
    Value value = new Value(Value.Kind.INTEGER, "1.5", 0, OpaqueBytes.EMPTY);

    assertThatThrownBy(() -> serializer.decode(value, network))
        .hasMessage("The value \"1.5\" is not a whole number.");
  }

  @Test
  void truncatedBytesAreRefusedAndDoNotAffectTheNextValue() {
    Pair<String, List<Integer>> sent = new Pair<>("key", new ArrayList<>(List.of(1, 2)));
    Value complete = serializer.encode(sent, network);

    for (int length = 0; length < complete.bytes().length(); length++) {
      OpaqueBytes cut = new OpaqueBytes(Arrays.copyOf(complete.bytes().array(), length));
      Value value = new Value(Value.Kind.OBJECT, "pair", 0, cut);
      FailureException failure =
          catchThrowableOfType(FailureException.class, () -> serializer.decode(value, network));

      assertThat(failure.failure().blame()).isEqualTo(Blame.USAGE);
      assertThat(failure).hasMessageStartingWith("The value pair cannot be read: ");
    }
    assertThat(serializer.decode(complete, network)).isEqualTo(sent);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "#modCount *elementData #size #newer",
        "#modCount *elementData #size *newer",
        "#modCount *elementData",
        "#modCount #size"
      })
  void anUnknownFieldThatOnlyOneVersionOfJavaHasIsRefused(String sendersFields) {
    ClassLayout list =
        new ClassLayoutCache(new ModelLoader(List.of()).classes()).of(ArrayList.class);

    assertThatThrownBy(() -> JdkFieldLayout.match(list, sendersFields))
        .hasMessageContaining("java.util.ArrayList differs between the servers' versions of Java");
  }

  @Test
  void aStandaloneComponentRunsByItself(@TempDir Path folder) {
    List<String> classPath =
        TestModelCompiler.compile(
            folder,
            """
            class Root extends Ring {
              Root() {
                Part outside = new Part("outside");
                Part x = new Part("x") { Object say() { return outside.getName() + heard; } };
                ring(outside, new Ring("inner", x));
              }
            }
            """);
    ModelLoader loader = new ModelLoader(classPath);
    Component inner = ((Coupled) loader.build("Root", List.of(), warning -> {})).child("inner");
    List<String> outputs = new ArrayList<>();
    KernelObserver observer =
        new KernelObserver() {
          @Override
          public boolean isTracing() {
            return true;
          }

          @Override
          public void emitted(Atomic sender, String port, Object value) {
            outputs.add(sender.path() + " " + value);
          }
        };

    OpaqueBytes state =
        new ModelSerializer(loader).packStandalone(StandaloneState.uninitialized(inner));
    Component copy =
        new ModelSerializer(new ModelLoader(classPath)).unpackStandalone(state).component();
    LogicalKernel kernel = new LogicalKernel(copy, RunEnvironment.DEFAULT, observer);
    kernel.initialize(0);
    kernel.step();
    kernel.step();

    assertThat(outputs).containsExactly("inner/x outside", "inner/x outside7;");
  }

  @Test
  void aPartitionBringsTheLocaleAndPropertiesThatConstructorsSet(@TempDir Path folder) {
    List<String> classPath =
        TestModelCompiler.compile(
            folder,
            """
            class Root extends Ring {
              Root() { Locale.setDefault(Locale.ITALY); System.setProperty("model.rate", "2"); }
            }
            """);
    Locale before = Locale.getDefault();
    try {
      ModelLoader loader = new ModelLoader(classPath);
      ModelNetwork built = new ModelNetwork(loader.build("Root", List.of(), warning -> {}), 0);
      byte[] partition = new ModelSerializer(loader).packPartition(built, 1, null);
      Locale.setDefault(before);
      System.clearProperty("model.rate");

      new ModelSerializer(new ModelLoader(classPath)).unpackPartition(partition, 1);

      assertThat(String.format("%.1f", 0.5)).isEqualTo("0,5");
      assertThat(System.getProperty("model.rate")).isEqualTo("2");
    } finally {
      Locale.setDefault(before);
      System.clearProperty("model.rate");
    }
  }

  @Test
  void warmingUpLoadsMessageClassesWithoutInitializingThem(@TempDir Path folder) {
    String source =
        """
        class Job extends entity { static { if (true) { throw new AssertionError("ran"); } } }
        class Root extends Part { Root() { super("root"); } Object say() { return new Job(); } }
        """;
    ModelLoader loader = new ModelLoader(TestModelCompiler.compile(folder, source));
    ModelNetwork built = new ModelNetwork(loader.build("Root", List.of(), warning -> {}), 0);

    new ModelSerializer(loader).warmUp(built);

    assertThat(loader.classes().defined()).map(Class::getName).contains("Job");
  }

  @Test
  void aValueStoredByTheFirstReleaseIsStillRead() {
    OpaqueBytes bytes = new OpaqueBytes(Base64.getMimeDecoder().decode(STORED_BY_FIRST_RELEASE));

    Pair<?, ?> pair =
        (Pair<?, ?>) serializer.decode(new Value(Value.Kind.OBJECT, "", 0, bytes), network);

    Object atomic = ((digraph) pair.getKey()).withName("stored");
    assertThat(KernelBridge.testInputs(atomic))
        .containsExactly(new TestInput("in", new entity("job"), 2));
    assertThat(KernelBridge.behaviourOf(atomic).policy("out").priority()).isEqualTo(3);
    assertThat(((activity) pair.getValue()).getProcessingTime()).isEqualTo(4);
  }
}
