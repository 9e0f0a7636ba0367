package devsoa.uploads;

import static devsoa.uploads.UploadBuilder.atomic;
import static devsoa.uploads.UploadBuilder.coupled;
import static devsoa.uploads.UploadBuilder.helper;
import static org.assertj.core.api.Assertions.assertThat;

import devsoa.uploads.UploadException.Reason;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RootSelectionTest extends StoreFixture {
  private static UploadBuilder twoExercises() {
    return UploadBuilder.of("one/Top.java", coupled("package one;", "Top", "1"))
        .with("two/Top.java", coupled("package two;", "Top", "2"));
  }

  @Test
  void theRootIsTheCoupledClassThatNoOtherModelInstantiates() {
    UploadBuilder folder =
        UploadBuilder.of("p/Whole.java", coupled("package p; import q.*;", "Whole", "new Frame()"))
            .with("q/Frame.java", coupled("package q;", "Frame", "new Leaf()"))
            .with("q/Leaf.java", atomic("package q;", "Leaf"))
            .with("q/Spare.java", atomic("package q;", "Spare"))
            .with("p/Launcher.java", "package p; class Launcher { Object model = new Whole(); }");

    CompileResult compilation = compile(folder);

    assertThat(rootNames(compilation)).containsExactly("p.Whole");
    assertThat(compilation.requireBuild().root().coupled()).isTrue();
  }

  @Test
  void recursionMainMethodsCommentsAndArraysDoNotCountAsInstantiating() {
    String leaf =
        """
        class Leaf extends genDevs.modeling.atomic {
          Leaf() { super("new Top()"); /* new Top() */ }
          Top[] none = new Top[0];
          public static void main(String[] args) { new Top(); }
        }
        """;
    UploadBuilder folder =
        UploadBuilder.of("Top.java", coupled("", "Top", "new Top() + new Leaf()"))
            .with("Leaf.java", leaf);
    assertThat(rootNames(compile(folder))).containsExactly("Top");
  }

  @Test
  void aConstructorReferenceCountsAsInstantiating() {
    String maker = "java.util.function.Supplier<Object> maker = Inner::new;";
    UploadBuilder folder =
        UploadBuilder.of("Top.java", coupled("", "Top", "1", maker))
            .with("Inner.java", coupled("", "Inner", "1"));
    assertThat(rootNames(compile(folder))).containsExactly("Top");
  }

  @Test
  void aRootIsACandidateWhateverItsConstructorsTake() {
    String source =
        """
        public class Line extends Base {
          public Line(final int length, @Deprecated java.util.Map<String, Double> rates) {}
          Line(double weights[]) {}
          private Line() {}
        }
        abstract class Base extends genDevs.modeling.digraph { Base() { super("b"); } }
        """;
    RootModel root = compile(UploadBuilder.of("Line.java", source)).requireBuild().root();
    assertThat(root.constructors())
        .map(Object::toString)
        .containsExactly("(double[] weights)", "(int length, java.util.Map<String,Double> rates)");
  }

  @Test
  void anAtomicIsTheRootWhenThereIsNoCoupledClassOrWhenItIsNamed() {
    UploadBuilder alone = UploadBuilder.of("Leaf.java", atomic("", "Leaf"));
    assertThat(compile(alone).requireBuild().root().coupled()).isFalse();

    UploadBuilder withTop = alone.with("Top.java", coupled("", "Top", "new Leaf()"));
    assertThat(compile(withTop, "Leaf").requireBuild().root().className()).isEqualTo("Leaf");
  }

  @Test
  void theOtherDialectsModelsAreFoundToo() {
    String source =
        "import view.modeling.*; class Top extends ViewableDigraph { Top() { super(\"t\"); } }";
    assertThat(compile(UploadBuilder.of("Top.java", source)).requireBuild().root().coupled())
        .isTrue();
  }

  @Test
  void aStaticMemberClassCanBeTheRoot() throws Exception {
    String source = "class Demo { " + coupled("static", "Top", "7") + " }";
    assertThat(run(compile(UploadBuilder.of("Demo.java", source), "Demo.Top"))).isEqualTo("7");
  }

  @Test
  void severalRootsAreListedMostLikelyFirst() {
    UploadBuilder folder =
        UploadBuilder.of(
                "A.java", "class A extends genDevs.modeling.digraph { A(int n) { super(\"a\"); } }")
            .with("B.java", coupled("", "B", "1"))
            .with("C.java", coupled("", "C", "new Leaf()"))
            .with(
                "D.java", coupled("", "D", "1", "public static void main(String[] a) { new D(); }"))
            .with("Leaf.java", atomic("", "Leaf"));

    CompileResult compilation = compile(folder);

    assertThat(compilation.ok()).isTrue();
    assertThat(refusal(Reason.NO_ROOT, compilation::requireBuild))
        .isEqualTo(
            """
        There are 4 possible roots. Choose one with --root; the most likely comes first:
          D
          C
          B
          A  needs --arg for (int n)\
        """);
  }

  @Test
  void oneBrokenRootAmongSeveralIsAWarningButAllBrokenIsAnError() {
    CompileResult some = compile(twoExercises().with("Bad.java", coupled("", "Bad", "missing")));
    assertThat(some.ok()).isTrue();
    assertThat(messages(some)).singleElement().asString().contains("Bad.java:4", "warning");

    UploadBuilder all =
        UploadBuilder.of("A.java", coupled("", "A", "new Bad()"))
            .with("B.java", coupled("", "B", "new Bad()"))
            .with("Bad.java", "class Bad { int x = missing; }");
    assertThat(compile(all).ok()).isFalse();
  }

  @Test
  void withNoModelClassThereIsNoRoot() {
    CompileResult compilation = compile(UploadBuilder.of("Part.java", helper("", "Part", "")));
    assertThat(refusal(Reason.NO_ROOT, compilation::requireBuild)).startsWith("There is no root");
  }

  @Test
  void aRootWithAMisspeltSuperclassFailsRatherThanYieldToItsComponent() {
    UploadBuilder folder =
        UploadBuilder.of(
                "Top.java",
                "class Top extends ViewableDigraf { Top() { addCoupling(new Leaf()); } }")
            .with("Leaf.java", atomic("", "Leaf"));
    assertThat(refusal(Reason.COMPILE_FAILED, compile(folder)::requireBuild))
        .contains("ViewableDigraf cannot be resolved");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "two.Top",
        "two/Top.java",
        "course/two/Top.java",
        "two\\Top.java",
        "two/Top.java:Top"
      })
  void aRootIsNamedByItsClassOrItsFile(String name) throws Exception {
    CompileResult compilation = compile(twoExercises(), name);
    assertThat(run(compilation)).isEqualTo("2");
    assertThat(compilation.requireBuild().root().name()).isEqualTo("two.Top");
  }

  @Test
  void aSimpleNameThatTwoPackagesHaveListsBoth() {
    assertThat(refusal(Reason.NO_ROOT, compile(twoExercises(), "Top")::requireBuild))
        .contains("could be any", "one.Top", "two.Top");
  }

  @Test
  void anUnknownRootListsTheRootsOrSuggestsTheOtherCase() {
    assertThat(refusal(Reason.NO_ROOT, compile(twoExercises(), "Nope")::requireBuild))
        .contains("no class \"Nope\"", "one.Top", "two.Top");
    assertThat(compile(UploadBuilder.of("Top.java", coupled("", "Top", "1")), "top").rootProblem())
        .endsWith("Did you mean Top?");
  }

  @Test
  void aClassThatIsNoModelIsRefusedAsTheRoot() {
    UploadBuilder folder = twoExercises().with("Part.java", helper("", "Part", ""));
    assertThat(refusal(Reason.NO_ROOT, compile(folder, "Part")::requireBuild))
        .contains("Part in Part.java is neither a coupled nor an atomic model");
  }

  @Test
  void aClassThatExtendsItselfIsACompileError() {
    UploadBuilder folder =
        UploadBuilder.of("A.java", "class A extends B {}").with("B.java", "class B extends A {}");
    assertThat(refusal(Reason.COMPILE_FAILED, compile(folder)::requireBuild)).contains("Cycle");
  }

  @Test
  void theAuthorsRootsComeBeforeLargerStockSamples() {
    UploadBuilder folder =
        UploadBuilder.of("SimpArcMod/efp.java", coupled("package SimpArcMod;", "efp", "new proc()"))
            .with("SimpArcMod/proc.java", atomic("package SimpArcMod;", "proc"))
            .with("SimpArcMod/hw3.java", coupled("package SimpArcMod;", "hw3", "1"))
            .with("GenDevsTest/Two.java", coupled("package GenDevsTest;", "Two", "1"))
            .with("mine/Oven.java", coupled("package mine;", "Oven", "1"));
    assertThat(rootNames(compile(folder)))
        .containsExactly("SimpArcMod.hw3", "mine.Oven", "SimpArcMod.efp", "GenDevsTest.Two");
  }

  @Test
  void theAuthorsAtomicModelIsACandidateIfAllCoupledModelsAreStockSamples() {
    UploadBuilder folder =
        UploadBuilder.of("SimpArc/efp.java", coupled("package SimpArc;", "efp", "1"))
            .with("SimpArc/gpt.java", coupled("package SimpArc;", "gpt", "1"))
            .with("SimpArc/ramp.java", atomic("package SimpArc;", "ramp"))
            .with("mine/Bell.java", atomic("package mine;", "Bell"));
    assertThat(rootNames(compile(folder)))
        .containsExactly("mine.Bell", "SimpArc.efp", "SimpArc.gpt");
  }

  @Test
  void theAuthorsRootInTheLabPackageComesBeforeTheSamples() {
    UploadBuilder folder =
        UploadBuilder.of(
                "DEVSJAVALab/carWashSys.java", coupled("package DEVSJAVALab;", "carWashSys", "1"))
            .with("DEVSJAVALab/ward.java", coupled("package DEVSJAVALab;", "ward", "1"))
            .with("SimpArc/coordinator.java", coupled("package SimpArc;", "coordinator", "1"));
    assertThat(rootNames(compile(folder)))
        .containsExactly("DEVSJAVALab.ward", "DEVSJAVALab.carWashSys", "SimpArc.coordinator");
  }

  @Test
  void everyWarningAboutAnotherCandidateNamesItsFile() {
    UploadBuilder folder =
        UploadBuilder.of("Good.java", coupled("", "Good", "1"))
            .with("Bad.java", coupled("", "Bad", "1", "{" + "absent();".repeat(60) + "}"));
    assertThat(messages(compile(folder))).singleElement().asString().startsWith("Bad.java:");
  }
}
