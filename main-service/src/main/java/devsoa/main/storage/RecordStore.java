package devsoa.main.storage;

import devsoa.uploads.files.FolderDeleter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/**
 * Stores runs or experiments, each as a subfolder named by its id. An entry exists only while its
 * record file does: that file is written last when an entry is created, and is deleted first.
 */
public final class RecordStore {
  private final Path folder;
  private final String recordName;
  private final SecureRandom random = new SecureRandom();

  public RecordStore(Path folder, String recordName) throws IOException {
    this.folder = Files.createDirectories(folder);
    this.recordName = recordName;
  }

  /** Creates the folder of a new entry, and returns the entry's id. */
  public String createEntry() throws IOException {
    String id = HexFormat.of().toHexDigits(random.nextLong(), 12);
    Files.createDirectory(folder(id));
    return id;
  }

  public Path folder(String id) {
    return folder.resolve(id);
  }

  public Path recordFile(String id) {
    return folder(id).resolve(recordName);
  }

  /** Returns the ids of all entries, and deletes folders that a crash left without a record. */
  public List<String> recoverIds() throws IOException {
    List<String> ids = new ArrayList<>();
    try (Stream<Path> entries = Files.list(folder)) {
      for (Path entry : entries.filter(Files::isDirectory).toList()) {
        String id = entry.getFileName().toString();
        if (Files.exists(recordFile(id))) {
          ids.add(id);
        } else if (id.matches("[0-9a-f]{12}")) {
          remove(id);
        }
      }
    }
    return ids;
  }

  public void remove(String id) throws IOException {
    Files.deleteIfExists(recordFile(id));
    FolderDeleter.deleteRecursively(folder(id));
  }
}
