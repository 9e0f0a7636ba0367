package devsoa.uploads.store;

import devsoa.protocol.codec.DamagedFrameException;
import devsoa.protocol.codec.FrameCodec;
import devsoa.uploads.CompileDiagnostic;
import devsoa.uploads.CompileResult;
import devsoa.uploads.ModelBuild;
import devsoa.uploads.RootModel;
import devsoa.uploads.files.ContentHash;
import devsoa.uploads.files.ZipArchives;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/**
 * A model's compile results on disk. Each root has a folder, named by a hash of the root's name and
 * the platform version, so no release reads the results of another. Another spelling of a root has
 * a folder with only an alias file.
 */
record BuildCache(Path directory, String platformVersion, StagingArea staging) {
  private static final String RESULT = "result.zip";
  private static final String ALIAS_FILE = "same-as";

  /** A {@link CompileResult} in the form that {@link FrameCodec} can encode. */
  private record StoredResult(
      List<CompileDiagnostic> diagnostics,
      List<RootModel> roots,
      Optional<StoredBuild> build,
      Optional<String> rootProblem) {}

  /** A {@link ModelBuild} with paths that are relative to its folder. */
  private record StoredBuild(RootModel root, List<String> classPath, String dataFolder) {
    static StoredBuild of(ModelBuild build) {
      Function<Path, String> relative = path -> build.folder().relativize(path).toString();
      List<String> classPath = build.classPath().stream().map(relative).toList();
      return new StoredBuild(build.root(), classPath, relative.apply(build.dataFolder()));
    }

    ModelBuild in(Path folder) {
      List<Path> entries = classPath.stream().map(folder::resolve).toList();
      return new ModelBuild(root, folder, entries, folder.resolve(dataFolder));
    }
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
      return Optional.of(decode(ZipArchives.read(zip, zip.entries().nextElement()), folder));
    } catch (ZipException | DamagedFrameException damaged) {
      return Optional.empty();
    }
  }

  private static CompileResult decode(byte[] bytes, Path folder) throws DamagedFrameException {
    StoredResult stored = FrameCodec.decode(StoredResult.class, bytes);
    ModelBuild build = stored.build().map(relative -> relative.in(folder)).orElse(null);
    return new CompileResult(
        stored.diagnostics(), stored.roots(), build, stored.rootProblem().orElse(null));
  }

  /** Stores a result whose build is in {@code staged}, and returns its folder in the cache. */
  Path put(String root, CompileResult result, StagingArea.Folder staged) throws IOException {
    Optional<StoredBuild> build = Optional.ofNullable(result.build()).map(StoredBuild::of);
    Optional<String> problem = Optional.ofNullable(result.rootProblem());
    var stored = new StoredResult(result.diagnostics(), result.roots(), build, problem);
    byte[] bytes = FrameCodec.encode(StoredResult.class, stored);
    ZipArchives.write(staged.path().resolve(RESULT), Map.of("result", bytes), "");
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
}
