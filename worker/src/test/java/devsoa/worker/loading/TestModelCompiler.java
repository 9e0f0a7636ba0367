package devsoa.worker.loading;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.api.KernelBridge;
import devsoa.engine.logical.LogicalKernel;
import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Compiles a test's model, the single file Model.java, outside the tests' class path. */
public final class TestModelCompiler {
  /** On the first line, so that the model's lines keep their numbers. */
  private static final String IMPORTS =
      "import GenCol.entity; import GenCol.doubleEnt; import GenCol.intEnt; import GenCol.Pair;"
          + " import genDevs.modeling.*; import simView.*; import java.util.*;"
          + " import java.util.function.*;";

  /**
   * A Part emits say() at times 1, 2 and 3, which by default is a log of its inputs. A Ring couples
   * each of its parts to the next.
   */
  private static final String BASE_CLASSES =
      """
      class Part extends ViewableAtomic {
        int ticks;
        String heard = "";
        Part(String name) { super(name); addInport("in"); addOutport("out"); }
        Object say() { return heard; }
        Object hear(entity value) { return value.getName().length(); }
        void tick() {}
        public void initialize() { holdIn("on", 1); }
        public void deltint() { tick(); holdIn("on", ++ticks < 3 ? 1 : INFINITY); }
        public void deltext(double e, message x) {
          Continue(e);
          for (int i = 0; i < x.getLength(); i++) { heard += hear(x.getValOnPort("in", i)) + ";"; }
        }
        public message out() {
          Object said = say();
          message m = new message();
          m.add(makeContent("out", said instanceof entity e ? e : new entity("" + said)));
          return m;
        }
      }
      class Ring extends ViewableDigraph {
        Ring(IODevs... parts) { this("root", parts); }
        Ring(String name, IODevs... parts) { super(name); ring(parts); }
        void ring(IODevs... parts) {
          for (IODevs part : parts) { add(part); }
          for (int i = 0; i < parts.length; i++) {
            addCoupling(parts[i], "out", parts[(i + 1) % parts.length], "in");
          }
        }
      }
      """;

  private static final JavaCompiler COMPILER = ToolProvider.getSystemJavaCompiler();
  private static final StandardJavaFileManager FILES =
      COMPILER.getStandardFileManager(null, null, null);

  private TestModelCompiler() {}

  /** Gives the class path of the compiled model. */
  public static List<String> compile(Path folder, String source) {
    try {
      Path classes = Files.createTempDirectory(folder, "classes");
      JavaFileObject file =
          new SimpleJavaFileObject(URI.create("string:///Model.java"), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
              return IMPORTS + source + BASE_CLASSES;
            }
          };
      String api = origin(KernelBridge.class) + File.pathSeparator + origin(LogicalKernel.class);
      List<String> options =
          List.of("-d", classes.toString(), "-cp", api, "-g", "-parameters", "-proc:none");
      StringWriter errors = new StringWriter();
      boolean ok = COMPILER.getTask(errors, FILES, null, options, null, List.of(file)).call();
      assertThat(ok).as(errors.toString()).isTrue();
      return List.of(classes.toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path origin(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
