package devsoa.uploads.store;

import devsoa.uploads.CompileDiagnostic;
import devsoa.uploads.CompileResult;
import devsoa.uploads.ModelBuild;
import devsoa.uploads.RootModel;
import devsoa.uploads.UploadedFile;
import devsoa.uploads.files.ContentHash;
import devsoa.uploads.files.ZipArchives;
import devsoa.uploads.files.ZipEntryReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/**
 * A model's compile results on disk. Each root has a folder, named by a hash of the root's name and
 * the platform version. Another spelling of a root has a folder with only an alias file.
 */
final class BuildCache {
  private static final String RESULT = "result.zip";
  private static final String ALIAS_FILE = "same-as";

  private final Path directory;
  private final String platformVersion;
  private final StagingArea staging;

  BuildCache(Path model, String platformVersion, StagingArea staging) {
    this.directory = model.resolve("builds");
    this.platformVersion = platformVersion;
    this.staging = staging;
  }

  Path directory() {
    return directory;
  }

  private Path folderFor(String root) {
    return directory.resolve(new ContentHash().add(platformVersion).add(root).hex());
  }

  /** Looks up a root as the user spelled it; the empty string means that no root was named. */
  Optional<CompileResult> find(String request) throws IOException {
    Path folder = folderFor(request);
    if (Files.exists(folder.resolve(ALIAS_FILE))) {
      byte[] name = Files.readAllBytes(folder.resolve(ALIAS_FILE));
      folder = folderFor(new String(name, StandardCharsets.UTF_8));
    }
    if (!Files.exists(folder.resolve(RESULT))) {
      return Optional.empty();
    }
    try (ZipFile zip = new ZipFile(folder.resolve(RESULT).toFile())) {
      byte[] bytes = ZipEntryReader.read(zip, zip.entries().nextElement());
      return Optional.of(read(new DataInputStream(new ByteArrayInputStream(bytes)), folder));
    } catch (ZipException damaged) {
      return Optional.empty();
    }
  }

  /** Stores a result whose build is in {@code staged}, and returns its folder in the cache. */
  Path put(String root, CompileResult compilation, StagingArea.Folder staged) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    write(new DataOutputStream(bytes), compilation);
    ZipArchives.write(
        staged.path().resolve(RESULT),
        List.of(new UploadedFile("result", bytes.toByteArray())),
        "");
    return publish(staged, root);
  }

  void addAlias(String request, String root) throws IOException {
    if (!request.equals(root)) {
      try (StagingArea.Folder staged = staging.newFolder()) {
        Files.writeString(staged.path().resolve(ALIAS_FILE), root);
        publish(staged, request);
      }
    }
  }

  private Path publish(StagingArea.Folder staged, String name) throws IOException {
    Path folder = folderFor(name);
    staging.discard(folder);
    staged.publish(folder);
    return folder;
  }

  private interface Writer<T> {
    void write(DataOutputStream out, T value) throws IOException;
  }

  private interface Reader<T> {
    T read(DataInputStream in) throws IOException;
  }

  private static void write(DataOutputStream out, CompileResult compilation) throws IOException {
    writeAll(out, compilation.diagnostics(), BuildCache::writeDiagnostic);
    writeAll(out, compilation.roots(), BuildCache::writeRoot);
    writeText(out, compilation.rootProblem() == null ? "" : compilation.rootProblem());
    ModelBuild build = compilation.build();
    out.writeBoolean(build != null);
    if (build != null) {
      writeRoot(out, build.root());
      writeAll(
          out,
          build.classPath(),
          (to, entry) -> writeText(to, build.folder().relativize(entry).toString()));
      writeText(out, build.folder().relativize(build.dataFolder()).toString());
    }
  }

  private static CompileResult read(DataInputStream in, Path folder) throws IOException {
    List<CompileDiagnostic> diagnostics = readAll(in, BuildCache::readDiagnostic);
    List<RootModel> roots = readAll(in, BuildCache::readRoot);
    String problem = readText(in);
    Reader<Path> path = from -> folder.resolve(readText(from));
    ModelBuild build =
        in.readBoolean()
            ? new ModelBuild(readRoot(in), folder, readAll(in, path), path.read(in))
            : null;
    return new CompileResult(diagnostics, roots, build, problem.isEmpty() ? null : problem);
  }

  private static void writeDiagnostic(DataOutputStream out, CompileDiagnostic diagnostic)
      throws IOException {
    writeText(out, diagnostic.file());
    out.writeInt(diagnostic.line());
    out.writeInt(diagnostic.column());
    writeText(out, diagnostic.severity().name());
    writeText(out, diagnostic.message());
    writeText(out, diagnostic.sourceLine());
  }

  private static CompileDiagnostic readDiagnostic(DataInputStream in) throws IOException {
    return new CompileDiagnostic(
        readText(in),
        in.readInt(),
        in.readInt(),
        CompileDiagnostic.Severity.valueOf(readText(in)),
        readText(in),
        readText(in));
  }

  private static void writeRoot(DataOutputStream out, RootModel root) throws IOException {
    writeText(out, root.name());
    writeText(out, root.className());
    writeText(out, root.file());
    out.writeBoolean(root.coupled());
    Writer<RootModel.Parameter> parameter =
        (to, value) -> {
          writeText(to, value.type());
          writeText(to, value.name());
        };
    writeAll(
        out,
        root.constructors(),
        (to, constructor) -> writeAll(to, constructor.parameters(), parameter));
  }

  private static RootModel readRoot(DataInputStream in) throws IOException {
    Reader<RootModel.Parameter> parameter =
        from -> new RootModel.Parameter(readText(from), readText(from));
    return new RootModel(
        readText(in),
        readText(in),
        readText(in),
        in.readBoolean(),
        readAll(in, from -> new RootModel.Constructor(readAll(from, parameter))));
  }

  private static <T> void writeAll(DataOutputStream out, List<T> values, Writer<T> writer)
      throws IOException {
    out.writeInt(values.size());
    for (T value : values) {
      writer.write(out, value);
    }
  }

  private static <T> List<T> readAll(DataInputStream in, Reader<T> reader) throws IOException {
    List<T> values = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      values.add(reader.read(in));
    }
    return values;
  }

  private static void writeText(DataOutputStream out, String text) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static String readText(DataInputStream in) throws IOException {
    return new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8);
  }
}
