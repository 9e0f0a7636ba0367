package devsoa.main;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.wsdl.v1.Event;
import devsoa.wsdl.v1.ReadEvents;
import devsoa.wsdl.v1.ReadEventsResponse;
import devsoa.wsdl.v1.RunState;
import devsoa.wsdl.v1.StartRun;
import devsoa.wsdl.v1.Upload;
import org.junit.jupiter.api.Test;

class LongStepOutputTest extends SharedServerFixture {
  private static final String MODEL =
      """
      public class Stuck extends genDevs.modeling.atomic {
        private int steps;
        public Stuck() { super("stuck"); }
        public void initialize() { holdIn("busy", 1); }
        public void deltint() {
          if (++steps == 1) System.out.println("before");
          while (steps == 2) java.util.concurrent.locks.LockSupport.park();
          holdIn("busy", 1);
        }
      }
      """;

  /** With two threads, as with several servers, events are held until their step is complete. */
  @Test
  void aLinePrintedInOneStepShowsWhileTheNextStepIsStillRunning() throws Exception {
    Upload upload = new Upload();
    upload.setPackageName("stuck");
    upload.getFiles().add(TestServer.file("Stuck.java", MODEL));
    StartRun request = server.request("Stuck");
    request.setModelId(server.port.upload(upload).getModelId());
    request.getOptions().setThreads(2);
    ReadEvents read = new ReadEvents();
    read.setRunId(server.start(request));

    ReadEventsResponse page;
    do {
      page = server.port.readEvents(read);
      read.setCursor(page.getCursor());
    } while (!page.isDone()
        && page.getEvents().stream().noneMatch(e -> e.getKind().equals("console")));

    assertThat(page.getEvents()).extracting(Event::getText).contains("before\n");
    assertThat(server.get(read.getRunId()).getState()).isEqualTo(RunState.RUNNING);
    server.cancel(read.getRunId());
  }
}
