package devsoa.main;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.main.requests.RunLimits;
import devsoa.wsdl.v1.DeleteCheckpoint;
import devsoa.wsdl.v1.ReadCheckpoint;
import devsoa.wsdl.v1.RunResult;
import devsoa.wsdl.v1.RunState;
import devsoa.wsdl.v1.SaveCheckpoint;
import devsoa.wsdl.v1.ServiceFault;
import devsoa.wsdl.v1.StartRun;
import devsoa.wsdl.v1.StoredCheckpoint;
import devsoa.wsdl.v1.Upload;
import devsoa.wsdl.v1.UploadCheckpoint;
import devsoa.wsdl.v1.UploadCheckpointResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Saving, copying and resuming checkpoints through MainService. */
class CheckpointOperationsTest extends SharedServerFixture {

  /** Runs two of four ticks, and returns the run's id, which is also that of its checkpoint. */
  private String runHalf() throws ServiceFault {
    StartRun request = server.request("Pair", "4");
    request.setUntil(2.0);
    request.getOptions().setSeed(7L);
    request.getOptions().setCheckpoint(true);
    return server.run(request).getRunId();
  }

  private StartRun resuming(String checkpointId) {
    StartRun request = server.request(null);
    request.setModelId("");
    request.getOptions().setResumeFrom(checkpointId);
    return request;
  }

  private StoredCheckpoint save(String runId) throws ServiceFault {
    SaveCheckpoint request = new SaveCheckpoint();
    request.setRunId(runId);
    return server.port.saveCheckpoint(request);
  }

  private byte[] read(String checkpointId) throws ServiceFault {
    ReadCheckpoint request = new ReadCheckpoint();
    request.setCheckpointId(checkpointId);
    return server.port.readCheckpoint(request).getContent();
  }

  private String uploadInPieces(byte[] file) throws ServiceFault {
    UploadCheckpoint request = new UploadCheckpoint();
    request.setSize(file.length);
    for (int offset = 0; offset < file.length; offset += 1000) {
      request.setOffset((long) offset);
      request.setContent(Arrays.copyOfRange(file, offset, Math.min(file.length, offset + 1000)));
      UploadCheckpointResponse response = server.port.uploadCheckpoint(request);
      request.setCheckpointId(response.getCheckpointId());
    }
    return request.getCheckpointId();
  }

  @Test
  void anotherUserResumesADownloadedFileButCannotReachTheServersCopies() throws Exception {
    StoredCheckpoint saved = save(runHalf());
    assertThat(saved)
        .extracting("time", "snapshot", "root", "seed")
        .containsExactly(2.0, true, "Pair", 7L);
    byte[] file = read(saved.getCheckpointId());
    String annsUpload = uploadInPieces(file);

    server.user = "bob";
    assertRefused(() -> read(saved.getCheckpointId()), "notFound", "no run");
    assertRefused(() -> server.start(resuming(annsUpload)), "notFound", "no checkpoint");
    String id = uploadInPieces(file);
    String runId = server.start(resuming(id));
    DeleteCheckpoint delete = new DeleteCheckpoint();
    delete.setCheckpointId(id);
    server.port.deleteCheckpoint(delete);

    RunResult resumed = server.end(runId);
    assertThat(resumed.getConsole()).isEqualTo("got 3\ngot 4\n");
    assertThat(resumed.getSeed()).isEqualTo(7);
    assertRefused(() -> read(id), "notFound", "no checkpoint");
  }

  @Test
  void anEndedRunKeepsItsCheckpointOverARestart() throws Exception {
    String id = runHalf();
    server.restart(records, RunLimits.DEFAULT);

    assertThat(server.run(resuming(id)).getConsole()).isEqualTo("got 3\ngot 4\n");
  }

  @Test
  void whatContradictsTheCheckpointIsRefused() throws Exception {
    String id = runHalf();
    Upload other = new Upload();
    other.getFiles().add(TestServer.file("Pair.java", "class Pair {}"));
    String otherId = server.port.upload(other).getModelId();

    assertContradicts(id, request -> request.setRoot("Echo"), "--root is Echo");
    assertContradicts(id, request -> request.getArgs().add("5"), "saved with [4]");
    assertContradicts(id, request -> request.getOptions().setSeed(8L), "saved with 7");
    assertContradicts(id, request -> request.getOptions().setRealTime(true), "logical time");
    assertContradicts(id, request -> request.setModelId(otherId), "Pair.java has changed");
    assertThat(records.resolve("checkpoints")).isEmptyDirectory();
  }

  private void assertContradicts(String id, Consumer<StartRun> change, String phrase) {
    StartRun request = resuming(id);
    change.accept(request);
    assertRefused(() -> server.start(request), "wrongUsage", phrase);
  }

  @Test
  void aReplayResumesUpToTheEndOfItsRecording() throws Exception {
    StartRun replay = server.request("Pair", "9");
    replay.setUntil(1.0);
    replay.getOptions().setCheckpoint(true);
    replay
        .getOptions()
        .setReplay(
            """
  {"kind":"devsoa-recording","version":1,"modelId":"m","root":"Pair","args":["9"],\
  "seed":0,"dropLinkDelays":false,"realActivities":{}}
  {"kind":"input","time":1.5,"microstep":0,"component":"pair/echo","port":"in","value":"go"}
  {"kind":"end","time":2.5}
  """
                .getBytes(StandardCharsets.UTF_8));
    String id = server.run(replay).getRunId();

    assertThat(server.run(resuming(id)).getConsole()).isEqualTo("got go\ngot 2\n");
  }

  @Test
  void anEndedRunWithoutTheOptionHasNoCheckpoint() throws Exception {
    String id = server.run(server.request("Pair", "1")).getRunId();

    assertRefused(() -> save(id), "wrongUsage", "--checkpoint");
  }

  @Test
  void aSaveThatTheDiskRefusesDoesNotEndTheRun() throws Exception {
    String id = server.startPaused("Pair", "2");
    server.await(id, RunState.PAUSED);
    Files.delete(records.resolve("checkpoints"));

    assertRefused(() -> save(id), "farmFailed", "data folder");
    Files.createDirectory(records.resolve("checkpoints"));
    assertThat(save(id).isSnapshot()).isTrue();
    assertThat(server.cancel(id).getState()).isEqualTo(RunState.CANCELLED);
  }
}
