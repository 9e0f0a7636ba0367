package devsoa.main.runs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import devsoa.main.storage.JsonCodec;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class RunRecordTest {
  /** A run.json with every field of release 0.1.0. */
  private static final String STORED =
      """
      {"asked":{"id":"r","user":"ann","submitted":1,"modelId":"m","packageName":"p","root":"Gpt",\
      "args":["10"],"servers":["a:1"],"traced":true,"realTime":true,"clustered":false,\
      "assignments":{"processor":0}},"state":"failed","ended":2,\
      "results":{"iterations":0,"endTime":60.0,"placement":[{"component":"frame","server":"a:1"}],\
      "seconds":{"compile":0.1,"setup":2.0,"simulate":0.7},"warnings":["w"],"notes":["n"],\
      "realTime":{"lateMessages":1,"expiredMessages":0,"missedDeadlines":0,\
      "clocks":[{"server":"a:1","offset":4.18E-7,"uncertainty":0.5}],"lag":[],\
      "latency":[{"server":"a:1","to":"b:2","count":8,"mean":0.1,"p50":0.1,"p90":0.2,"p99":0.2,\
      "p999":0.2,"max":0.2}],"incidents":[{"kind":"late","component":"c","port":"in",\
      "sender":"s","time":1.0,"by":0.5}]},"files":[{"server":"a:1","path":"f","size":3}]},\
      "problem":{"blame":"model","message":"m"},\
      "waiting":{"queuePosition":0,"whom":["b:2"],"seconds":3.0}}
      """;

  @Test
  void aStoredRecordIsWrittenAgainByteForByte() throws IOException {
    RunRecord record = JsonCodec.parse(STORED.getBytes(UTF_8), RunRecord.class);

    assertThat(new String(JsonCodec.toLine(record), UTF_8)).isEqualTo(STORED);
  }
}
