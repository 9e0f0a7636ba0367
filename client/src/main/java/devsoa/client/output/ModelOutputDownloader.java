package devsoa.client.output;

import devsoa.client.RemoteRun;
import devsoa.common.DevsoaException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Downloads the files that a model wrote on its servers. */
public final class ModelOutputDownloader {

  private ModelOutputDownloader() {}

  /**
   * Saves a run's files in a folder, under the paths that the model gave them. A path that several
   * servers wrote goes into a folder for each, such as {@code 127.0.0.1_8081/log.txt}.
   *
   * @return the files that were written
   */
  public static List<Path> save(RemoteRun run, Path folder) {
    List<RemoteRun.WrittenFile> files = run.files();
    List<Path> targets = targets(files, folder);
    for (int i = 0; i < files.size(); i++) {
      try (OutputStream out = OutputFileWriter.create(targets.get(i))) {
        run.download(files.get(i), out);
      } catch (IOException e) {
        throw DevsoaException.file("save the model's file", targets.get(i), e);
      }
    }
    return targets;
  }

  static List<Path> targets(List<RemoteRun.WrittenFile> files, Path folder) {
    Map<String, Long> serverCounts =
        files.stream()
            .collect(Collectors.groupingBy(RemoteRun.WrittenFile::path, Collectors.counting()));
    List<Path> targets = new ArrayList<>();
    for (RemoteRun.WrittenFile file : files) {
      boolean onSeveralServers = serverCounts.getOrDefault(file.path(), 0L) > 1;
      String server = onSeveralServers ? file.server().replaceAll("[^\\w.-]+", "_") + "/" : "";
      targets.add(folder.resolve(safeRelativePath(server + file.path(), file)));
    }
    return targets;
  }

  /** The model chose the path, so a path that leads out of the target folder is refused. */
  private static Path safeRelativePath(String name, RemoteRun.WrittenFile file) {
    String refusal = "Server " + file.server() + " offered the file '" + file.path() + "', ";
    try {
      Path path = Path.of(name).normalize();
      if (path.getRoot() != null || path.startsWith("..") || path.toString().isEmpty()) {
        throw DevsoaException.farm(refusal + "which lies outside the folder. Nothing was saved.");
      }
      return path;
    } catch (InvalidPathException e) {
      throw new DevsoaException(
          DevsoaException.Kind.MODEL, refusal + "which cannot be a file's name here.", e);
    }
  }
}
