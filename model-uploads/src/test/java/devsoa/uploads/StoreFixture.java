package devsoa.uploads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import devsoa.uploads.UploadException.Reason;
import devsoa.uploads.store.ModelStore;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipFile;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** One store for a test class, and a way to run what it builds. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class StoreFixture {
  static final String USER = "user";

  ModelStore store;

  @BeforeAll
  void openStore(@TempDir Path folder) throws IOException {
    store = new ModelStore(folder, UploadLimits.DEFAULT);
  }

  CompileResult compile(UploadBuilder folder) {
    return compile(folder, null);
  }

  CompileResult compile(UploadBuilder folder, String root) {
    return store.compile(USER, store.put(USER, folder.upload()), root);
  }

  String run(UploadBuilder folder) throws Exception {
    return run(compile(folder));
  }

  /** Builds the root as a worker does, with the model's classes before the API's. */
  static String run(CompileResult compilation) throws Exception {
    ModelBuild build = compilation.requireBuild();
    List<URL> urls = new ArrayList<>();
    for (Path entry : build.classPath()) {
      urls.add(entry.toUri().toURL());
    }
    try (URLClassLoader loader =
        new URLClassLoader(urls.toArray(URL[]::new), StoreFixture.class.getClassLoader()) {
          @Override
          protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            Class<?> loaded = findLoadedClass(name);
            if (loaded != null) {
              return loaded;
            }
            boolean own = findResource(name.replace('.', '/') + ".class") != null;
            return own ? findClass(name) : super.loadClass(name, resolve);
          }
        }) {
      var constructor = loader.loadClass(build.root().className()).getDeclaredConstructor();
      constructor.setAccessible(true);
      return constructor.newInstance().toString();
    }
  }

  /** The class files of a model, as a folder from which to make a jar. */
  UploadBuilder classesOf(UploadBuilder sources) throws IOException {
    UploadBuilder classes = new UploadBuilder();
    try (ZipFile jar = new ZipFile(compile(sources).requireBuild().classPath().get(0).toFile())) {
      for (var entry : jar.stream().toList()) {
        classes.with(entry.getName(), jar.getInputStream(entry).readAllBytes());
      }
    }
    return classes;
  }

  static String dataFile(CompileResult compilation, String path) throws IOException {
    return Files.readString(UploadPaths.resolve(compilation.requireBuild().dataFolder(), path));
  }

  static List<String> messages(CompileResult compilation) {
    return compilation.diagnostics().stream().map(CompileDiagnostic::format).toList();
  }

  static List<String> rootNames(CompileResult compilation) {
    return compilation.roots().stream().map(RootModel::name).toList();
  }

  /** The message with which a call is refused. */
  static String refusal(Reason reason, ThrowingCallable call) {
    UploadException refusal = catchThrowableOfType(UploadException.class, call);
    assertThat(refusal).as("a refusal").isNotNull();
    assertThat(refusal.reason()).as(refusal.getMessage()).isEqualTo(reason);
    return refusal.getMessage();
  }
}
