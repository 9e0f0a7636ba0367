package devsoa.main.checkpoints;

import static devsoa.main.checkpoints.CheckpointFormat.JSON;

import com.fasterxml.jackson.databind.node.ObjectNode;
import devsoa.main.history.Checkpoint;
import devsoa.main.history.Snapshot;
import devsoa.main.recording.RecordingWriter;
import devsoa.main.requests.RunSpec;
import devsoa.uploads.Upload;
import devsoa.uploads.UploadedFile;
import java.io.BufferedOutputStream;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Writes the checkpoint files of one run, in the {@link CheckpointFormat}.
 *
 * @param root the name that compilation gave the run's root
 */
public record CheckpointWriter(RunSpec spec, String root, Upload model) {

  /** Writes a file so that, even after a failure or a crash, it is either whole or as before. */
  public void write(Checkpoint checkpoint, Path file) throws IOException {
    Path draft = file.resolveSibling(file.getFileName() + ".draft");
    try {
      try (FileOutputStream disk = new FileOutputStream(draft.toFile());
          ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(disk, 1 << 16))) {
        writeEntries(checkpoint, zip);
      }
      try (RandomAccessFile written = new RandomAccessFile(draft.toFile(), "rw")) {
        written.write(CheckpointFormat.checksum(written));
        written.getFD().sync();
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private void writeEntries(Checkpoint checkpoint, ZipOutputStream zip) throws IOException {
    zip.setComment(CheckpointFormat.COMMENT_PREFIX + "0".repeat(CheckpointFormat.CHECKSUM_LENGTH));
    zip.setLevel(Deflater.BEST_SPEED);
    ObjectNode recipe =
        JSON.createObjectNode()
            .put("kind", CheckpointFormat.KIND)
            .put("format", CheckpointFormat.VERSION);
    recipe.setAll(JSON.<ObjectNode>valueToTree(Recipe.of(spec, root, model, checkpoint)));
    add(zip, CheckpointFormat.RECIPE, JSON.writeValueAsBytes(recipe));
    for (UploadedFile source : model.files()) {
      add(zip, CheckpointFormat.MODEL_FOLDER + source.path(), source.content());
    }
    if (spec.options().replay().isPresent()) {
      add(zip, CheckpointFormat.RECORDING, RecordingWriter.ofReplay(spec, root));
    }
    if (checkpoint.snapshot().isPresent()) {
      addSnapshot(zip, checkpoint.snapshot().get());
    }
  }

  private static void addSnapshot(ZipOutputStream zip, Snapshot snapshot) throws IOException {
    add(zip, CheckpointFormat.SNAPSHOT_HEADER, JSON.writeValueAsBytes(SnapshotHeader.of(snapshot)));
    zip.putNextEntry(new ZipEntry(CheckpointFormat.SNAPSHOT));
    try (InputStream in = new FileInputStream(snapshot.file().toFile())) {
      in.transferTo(zip);
    }
  }

  private static void add(ZipOutputStream zip, String name, byte[] content) throws IOException {
    zip.putNextEntry(new ZipEntry(name));
    zip.write(content);
  }
}
