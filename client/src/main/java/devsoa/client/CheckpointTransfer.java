package devsoa.client;

import devsoa.client.files.AtomicFileWriter;
import devsoa.client.results.CheckpointInfo;
import devsoa.client.results.UploadedCheckpoint;
import devsoa.common.DevsoaException;
import devsoa.wsdl.v1.DeleteCheckpoint;
import devsoa.wsdl.v1.ReadCheckpoint;
import devsoa.wsdl.v1.ReadCheckpointResponse;
import devsoa.wsdl.v1.SaveCheckpoint;
import devsoa.wsdl.v1.UploadCheckpoint;
import devsoa.wsdl.v1.UploadCheckpointResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** Copies checkpoint files to and from a server, with one piece in memory at a time. */
record CheckpointTransfer(MainServiceConnection connection) {
  private static final int UPLOAD_PIECE_BYTES = 1 << 20;

  CheckpointInfo save(String runId, Path file) {
    SaveCheckpoint request = new SaveCheckpoint();
    request.setRunId(runId);
    CheckpointInfo saved =
        SoapMapper.convert(
            connection.callIdempotent(port -> port.saveCheckpoint(request)), CheckpointInfo.class);
    try {
      AtomicFileWriter.replace(file, out -> download(saved, out), "save the checkpoint to");
    } finally {
      delete(saved);
    }
    return saved;
  }

  private void download(CheckpointInfo checkpoint, OutputStream out) throws IOException {
    ReadCheckpoint request = new ReadCheckpoint();
    request.setCheckpointId(checkpoint.checkpointId());
    request.setOffset(0L);
    ReadCheckpointResponse piece;
    do {
      piece = connection.query(port -> port.readCheckpoint(request));
      out.write(piece.getContent());
      request.setOffset(request.getOffset() + piece.getContent().length);
    } while (!piece.isDone());
  }

  UploadedCheckpoint upload(Path file) {
    try (SeekableByteChannel channel = Files.newByteChannel(file)) {
      return upload(Channels.newInputStream(channel), channel.size());
    } catch (IOException e) {
      throw DevsoaException.file("resume from", file, e);
    } catch (DevsoaException e) {
      throw new DevsoaException(e.kind(), "Cannot resume from " + file + ". " + e.getMessage(), e);
    }
  }

  private UploadedCheckpoint upload(InputStream in, long size) throws IOException {
    UploadCheckpoint request = new UploadCheckpoint();
    request.setSize(size);
    request.setOffset(0L);
    while (true) {
      request.setContent(in.readNBytes(UPLOAD_PIECE_BYTES));
      if (request.getContent().length == 0 && size > 0) {
        throw new IOException("it became shorter while it was read");
      }
      UploadCheckpointResponse response =
          connection.callIdempotent(port -> port.uploadCheckpoint(request));
      if (response.getCheckpoint() != null) {
        return SoapMapper.convert(response, UploadedCheckpoint.class);
      }
      request.setCheckpointId(response.getCheckpointId());
      request.setOffset(request.getOffset() + request.getContent().length);
    }
  }

  /** Never throws, since the server's copy also expires by itself. */
  void delete(CheckpointInfo checkpoint) {
    DeleteCheckpoint request = new DeleteCheckpoint();
    request.setCheckpointId(checkpoint.checkpointId());
    try {
      connection.callOnce(port -> port.deleteCheckpoint(request));
    } catch (DevsoaException unreachable) {
      // The transfer itself has succeeded, or has thrown its own error.
    }
  }
}
