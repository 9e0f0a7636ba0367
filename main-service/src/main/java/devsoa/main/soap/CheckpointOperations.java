package devsoa.main.soap;

import static devsoa.main.soap.RequestFields.requiredText;

import devsoa.main.checkpoints.CheckpointReader;
import devsoa.main.checkpoints.CheckpointStore;
import devsoa.main.checkpoints.Recipe;
import devsoa.main.history.Position;
import devsoa.main.runs.ModelDeployer;
import devsoa.main.runs.RunRegistry;
import devsoa.main.runs.SubmittedRun;
import devsoa.wsdl.v1.ReadCheckpoint;
import devsoa.wsdl.v1.ReadCheckpointResponse;
import devsoa.wsdl.v1.StartRun;
import devsoa.wsdl.v1.StoredCheckpoint;
import devsoa.wsdl.v1.UploadCheckpoint;
import devsoa.wsdl.v1.UploadCheckpointResponse;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * The MainService operations on checkpoints. The id of a checkpoint is either that of a file in the
 * {@link CheckpointStore}, or that of an ended run, whose checkpoint is in its own folder.
 */
record CheckpointOperations(
    CheckpointStore store, RunRegistry runs, ModelDeployer models, RunRequestParser parser) {

  StoredCheckpoint save(String user, SubmittedRun run) throws IOException, InterruptedException {
    Path saved = store.newPath();
    String id = run.saveCheckpoint(saved) ? store.add(user, saved) : run.id();
    try (CheckpointReader file = open(user, id)) {
      return describe(id, file);
    }
  }

  ReadCheckpointResponse read(String user, ReadCheckpoint request) throws IOException {
    Path file = file(user, requiredText(request.getCheckpointId(), "checkpointId"));
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      long offset = RequestFields.cursor(request.getOffset());
      in.seek(RequestFields.inRange(offset, "offset", 0, in.length()));
      byte[] piece = new byte[(int) Math.min(RunResponses.FILE_PAGE_BYTES, in.length() - offset)];
      in.readFully(piece);
      ReadCheckpointResponse response = new ReadCheckpointResponse();
      response.setContent(piece);
      response.setDone(offset + piece.length == in.length());
      return response;
    }
  }

  UploadCheckpointResponse upload(String user, UploadCheckpoint request) throws IOException {
    byte[] piece = RequestFields.required(request.getContent(), "content");
    String id = RequestFields.optional(request.getCheckpointId());
    if (id == null) {
      long size = RequestFields.inRange(request.getSize(), "size", piece.length, Long.MAX_VALUE);
      id = store.beginUpload(user, size, piece);
    }
    UploadCheckpointResponse response = new UploadCheckpointResponse();
    response.setCheckpointId(id);
    if (store.append(user, id, RequestFields.cursor(request.getOffset()), piece)) {
      try (CheckpointReader file = open(user, id)) {
        response.setModelId(models.upload(user, file.model(), List.of()));
        response.setCheckpoint(describe(id, file));
      }
    }
    return response;
  }

  /** Does nothing to the checkpoint of an ended run. */
  void delete(String user, String id) {
    if (CheckpointStore.isOwnId(id)) {
      store.delete(user, id);
    } else {
      runs.find(user, id);
    }
  }

  /** Queues a run that continues from a checkpoint. The run has its own copy of the snapshot. */
  SubmittedRun resume(String user, String id, StartRun request) throws IOException {
    Path snapshot = store.newPath();
    try (CheckpointReader file = open(user, id)) {
      return runs.submit(
          new ResumeRequestParser(parser, models).parse(user, request, file, snapshot));
    } finally {
      Files.deleteIfExists(snapshot);
    }
  }

  private CheckpointReader open(String user, String id) throws IOException {
    return store.open(file(user, id));
  }

  private Path file(String user, String id) {
    return CheckpointStore.isOwnId(id)
        ? store.file(user, id)
        : runs.find(user, id).finalCheckpoint();
  }

  private static StoredCheckpoint describe(String id, CheckpointReader file) throws IOException {
    Recipe recipe = file.recipe();
    Position position = recipe.history().position();
    StoredCheckpoint stored = new StoredCheckpoint();
    stored.setCheckpointId(id);
    stored.setSize(file.size());
    stored.setIterations(position.iteration());
    stored.setTime(position.time());
    stored.setSnapshot(file.hasSnapshot());
    stored.setWhyNoSnapshot(RequestFields.optional(recipe.whyNoSnapshot()));
    stored.setPackageName(recipe.modelName());
    stored.setRoot(recipe.root());
    stored.getArgs().addAll(recipe.args());
    stored.setSeed(recipe.seed());
    return stored;
  }
}
