package devsoa.uploads;

import devsoa.uploads.store.ModelStore;
import java.nio.file.Path;
import java.util.List;

/**
 * What a worker needs to run one root. It never changes, and may be mounted read-only. It stays on
 * disk for as long as its model is {@linkplain ModelStore#hold held}.
 *
 * @param folder absolute; holds all of the other paths
 * @param classPath jars and folders, in order: the model's classes, its resources, its libraries.
 *     No copy of the DEVSJAVA API is among them.
 * @param dataFolder the files that the model should find in its working directory; may be empty.
 *     Copy them, since the model may write to them.
 */
public record ModelBuild(RootModel root, Path folder, List<Path> classPath, Path dataFolder) {
  public ModelBuild {
    classPath = List.copyOf(classPath);
  }
}
