package devsoa.worker.serialization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import GenCol.Pair;
import GenCol.doubleEnt;
import GenCol.entity;
import GenCol.intEnt;
import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.engine.KernelObserver;
import devsoa.engine.KernelSettings;
import devsoa.engine.ModelNetwork;
import devsoa.engine.logical.LogicalKernel;
import devsoa.protocol.Failure.Blame;
import devsoa.protocol.FailureException;
import devsoa.protocol.OpaqueBytes;
import devsoa.protocol.Value;
import devsoa.worker.loading.ModelLoader;
import devsoa.worker.loading.TestModelCompiler;
import devsoa.worker.reflection.ClassLayout;
import devsoa.worker.reflection.ClassLayoutCache;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelSerializerTest {
  private final ModelNetwork network = new ModelNetwork(new Coupled("root", null), 0);
  private final ModelSerializer transfer = new ModelSerializer(new ModelLoader(List.of()));

  @Test
  void plainValuesTravelAsTextWithTheirHash() {
    for (entity sent : List.of(new entity("job"), new doubleEnt(0.1 + 0.2), new intEnt(-3))) {
      Value value = transfer.encode(sent, network);

      assertThat(value.bytes()).isEqualTo(OpaqueBytes.EMPTY);
      assertThat(transfer.decode(value, network))
          .hasSameClassAs(sent)
          .hasSameHashCodeAs(sent)
          .hasToString(sent.getName());
    }
  }

  @Test
  void textThatIsNoNumberIsWrongUsage() {
    Value value = new Value(Value.Kind.INTEGER, "1.5", 0, OpaqueBytes.EMPTY);

    assertThatThrownBy(() -> transfer.decode(value, network))
        .hasMessage("The value \"1.5\" is not a whole number.");
  }

  @Test
  void bytesCutShortAnywhereAreRefusedAndLeaveNoTrace() {
    Pair<String, List<Integer>> sent = new Pair<>("key", new ArrayList<>(List.of(1, 2)));
    Value whole = transfer.encode(sent, network);

    for (int length = 0; length < whole.bytes().length(); length++) {
      OpaqueBytes cut = new OpaqueBytes(Arrays.copyOf(whole.bytes().array(), length));
      Value value = new Value(Value.Kind.OBJECT, "pair", 0, cut);
      FailureException refusal =
          catchThrowableOfType(FailureException.class, () -> transfer.decode(value, network));

      assertThat(refusal.failure().blame()).isEqualTo(Blame.USAGE);
      assertThat(refusal).hasMessageStartingWith("The value pair cannot be read: ");
    }
    assertThat(transfer.decode(whole, network)).isEqualTo(sent);
  }

  @Test
  void anotherVersionOfJavaMayHaveOtherNumbersButNotOtherReferences() {
    ClassLayout list =
        new ClassLayoutCache(new ModelLoader(List.of()).classes()).of(ArrayList.class);

    assertThat(JdkFieldLayout.match(list, "#size #newer *elementData"))
        .map(entry -> String.valueOf(entry.slot()))
        .containsExactly("ArrayList.size", "null", "ArrayList.elementData");
    assertThatThrownBy(() -> JdkFieldLayout.match(list, "#size *items"))
        .hasMessageContaining("java.util.ArrayList differs between the servers' versions of Java");
  }

  @Test
  void aDecimalFormatHasOneLayoutFromJava17To25() throws ClassNotFoundException {
    ClassLayoutCache shapes = new ClassLayoutCache(new ModelLoader(List.of()).classes());

    assertThat(JdkFieldLayout.describe(shapes.of(Class.forName("java.text.DigitList"))))
        .isEqualTo("#count *data #decimalAt *digits #isNegative *roundingMode");
  }

  @Test
  void aComponentPackedAloneRunsByItself(@TempDir Path folder) {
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
    List<String> said = new ArrayList<>();
    KernelObserver observer =
        new KernelObserver() {
          @Override
          public boolean traces() {
            return true;
          }

          @Override
          public void emitted(Atomic sender, String port, Object value) {
            said.add(sender.path() + " " + value);
          }
        };

    OpaqueBytes state = new ModelSerializer(loader).packStandalone(inner);
    Component copy = new ModelSerializer(new ModelLoader(classPath)).unpackStandalone(state);
    LogicalKernel kernel = new LogicalKernel(copy, KernelSettings.DEFAULT, observer);
    kernel.initialize(0);
    kernel.step();
    kernel.step();

    assertThat(said).containsExactly("inner/x outside", "inner/x outside7;");
  }

  @Test
  void aShareBringsTheLocaleAndPropertiesThatConstructorsSet(@TempDir Path folder) {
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
      byte[] share = new ModelSerializer(loader).packPartition(built, 1);
      Locale.setDefault(before);
      System.clearProperty("model.rate");

      new ModelSerializer(new ModelLoader(classPath)).unpackPartition(share, 1);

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
}
