package devsoa.uploads;

import static devsoa.uploads.UploadBuilder.coupled;

import devsoa.uploads.store.ModelStore;
import java.io.IOException;
import java.nio.file.Path;

/**
 * A process for {@link CrashTest}: it stores and compiles models, and prints what became of each.
 */
final class StoreProcess {
  private StoreProcess() {}

  static Upload model(int number, int dataBytes) {
    return UploadBuilder.of("Top.java", coupled("", "Top", "new java.io.File(\"" + number + "\")"))
        .with("données.bin", new byte[dataBytes])
        .upload();
  }

  /** Takes the store's folder, then the size of each model's data file. */
  public static void main(String[] args) throws IOException {
    ModelStore store = new ModelStore(Path.of(args[0]), UploadLimits.DEFAULT);
    for (int i = 1; i < args.length; i++) {
      try {
        String id = store.put(StoreFixture.USER, model(i, Integer.parseInt(args[i])));
        store.compile(StoreFixture.USER, id, null).requireBuild();
        System.out.println(id);
      } catch (UploadException e) {
        System.out.println(e.reason() + " " + e.getMessage());
      }
    }
  }
}
