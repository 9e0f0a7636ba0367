package devsoa.swing.state;

import devsoa.client.FarmClient;
import devsoa.client.RemoteRun;
import devsoa.client.folder.ModelFolder;
import devsoa.client.results.CheckpointInfo;
import devsoa.client.results.UploadedCheckpoint;
import devsoa.client.settings.RunSettings;
import devsoa.client.settings.Setting;
import devsoa.common.DevsoaException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where the open model comes from: the user's files, or a checkpoint. Every method blocks. */
sealed interface ModelSource {
  /**
   * A model that the coordinator has stored.
   *
   * @param files how many were uploaded; 0 for a checkpoint
   */
  record Uploaded(
      String modelId, int files, List<String> warnings, @Nullable CheckpointInfo checkpoint) {}

  /** A text that changes whenever the content may have changed. */
  String fingerprint();

  Uploaded upload(FarmClient client, RunSettings settings);

  RemoteRun start(FarmClient client, String modelId, RunSettings settings);

  /** Folders, sources or a zip. A run starts at time zero. */
  record SourceFiles(ModelFolder folder) implements ModelSource {
    @Override
    public String fingerprint() {
      return folder.fingerprint();
    }

    @Override
    public Uploaded upload(FarmClient client, RunSettings settings) {
      ModelFolder.Contents contents = folder.read();
      return new Uploaded(
          client.upload(contents, settings), contents.files().size(), contents.warnings(), null);
    }

    @Override
    public RemoteRun start(FarmClient client, String modelId, RunSettings settings) {
      return client.start(modelId, settings);
    }
  }

  /** A saved run. It is uploaded for each use, since the server's copy would expire. */
  record CheckpointFile(Path file) implements ModelSource {
    @Override
    public String fingerprint() {
      try {
        return Files.size(file) + " " + Files.getLastModifiedTime(file);
      } catch (IOException e) {
        throw DevsoaException.file("resume from", file, e);
      }
    }

    @Override
    public Uploaded upload(FarmClient client, RunSettings settings) {
      UploadedCheckpoint upload = client.uploadCheckpoint(file);
      client.deleteCheckpoint(upload.checkpoint());
      return new Uploaded(upload.modelId(), 0, List.of(), upload.checkpoint());
    }

    @Override
    public RemoteRun start(FarmClient client, String modelId, RunSettings settings) {
      CheckpointInfo checkpoint = client.uploadCheckpoint(file).checkpoint();
      try {
        return client.start(modelId, settings.with(Setting.RESUME_FROM, checkpoint.checkpointId()));
      } finally {
        client.deleteCheckpoint(checkpoint);
      }
    }
  }
}
