package devsoa.uploads;

import java.nio.file.Path;
import java.util.List;

/**
 * The files that a worker needs to run one root. They never change, and may be mounted read-only.
 * They stay on disk while the model is held with {@code ModelStore.hold}.
 *
 * @param folder an absolute path that contains all of the other paths
 * @param classPath jars and folders, in order: the model's classes, its resources, its libraries.
 *     No copy of the DEVSJAVA API is among them.
 * @param dataFolder the files for the model's working directory; may be empty. Copy them, since the
 *     model may write to them.
 */
public record ModelBuild(RootModel root, Path folder, List<Path> classPath, Path dataFolder) {
  public ModelBuild {
    classPath = List.copyOf(classPath);
  }
}
