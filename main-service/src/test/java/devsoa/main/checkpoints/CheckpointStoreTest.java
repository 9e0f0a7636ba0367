package devsoa.main.checkpoints;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import devsoa.main.Await;
import devsoa.uploads.UploadLimits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointStoreTest {
  private static final byte[] ZIP_START = {'P', 'K', 3, 4};

  @TempDir Path folder;

  private CheckpointStore open(Duration idleTime) throws IOException {
    return new CheckpointStore(folder, UploadLimits.DEFAULT, 100, idleTime);
  }

  private static String add(CheckpointStore store, String user, int size) throws Exception {
    return store.add(user, Files.write(store.newPath(), new byte[size]));
  }

  @Test
  void aUsersLeastRecentlyUsedFileMakesRoomForTheNext() throws Exception {
    try (CheckpointStore store = open(CheckpointStore.IDLE_TIME)) {
      String others = add(store, "bob", 100);
      String used = add(store, "ann", 40);
      String idle = add(store, "ann", 40);
      store.file("ann", used);
      String next = add(store, "ann", 40);

      assertThat(folder.toFile().list()).containsExactlyInAnyOrder(others, used, next);
      assertThatThrownBy(() -> store.file("ann", idle)).hasMessageContaining("no checkpoint");
      assertThatThrownBy(() -> add(store, "ann", 101)).hasMessageContaining("--max-checkpoints");
      assertThat(folder.toFile().list()).hasSize(3);
    }
  }

  @Test
  void anIdleFileIsRemoved() throws Exception {
    try (CheckpointStore store = open(Duration.ofMillis(1))) {
      Path file = folder.resolve(add(store, "ann", 1));

      Await.eventually(() -> Files.notExists(file));
    }
  }

  @Test
  void aRestartRemovesOnlyTheStoresOwnFiles() throws Exception {
    Files.createFile(folder.resolve("checkpoint-of-mine.zip"));
    try (CheckpointStore crashed = open(CheckpointStore.IDLE_TIME)) {
      add(crashed, "ann", 1);
      open(CheckpointStore.IDLE_TIME).close();

      assertThat(folder.toFile().list()).containsExactly("checkpoint-of-mine.zip");
    }
  }

  @Test
  void piecesMayRepeatButLeaveNoGapAndARefusedFileIsRemoved() throws Exception {
    try (CheckpointStore store = open(CheckpointStore.IDLE_TIME)) {
      String id = store.beginUpload("ann", 12, ZIP_START);

      assertThat(store.append("ann", id, 0, ZIP_START)).isFalse();
      assertThat(store.append("ann", id, 0, ZIP_START)).isFalse();
      assertThatThrownBy(() -> store.append("ann", id, 5, new byte[1]))
          .hasMessageContaining("has 4 of 12 bytes");
      assertThatThrownBy(() -> store.append("ann", id, 4, new byte[9]))
          .hasMessageContaining("has 4 of 12 bytes");
      assertThatThrownBy(() -> store.file("ann", id)).hasMessageContaining("not complete");
      assertThatThrownBy(() -> store.append("ann", id, 4, new byte[8]))
          .hasMessageContaining("damaged");
      assertThat(folder).isEmptyDirectory();
    }
  }
}
