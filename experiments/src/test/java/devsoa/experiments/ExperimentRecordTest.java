package devsoa.experiments;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import devsoa.main.storage.JsonCodec;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class ExperimentRecordTest {
  private static final String FAILED_EXPERIMENT =
      """
      {"id": "eb41f4ae9de7", "submitted": 1797826897000,
       "subject": {"user": "ann", "modelId": "m", "root": "Gpt", "iterations": 9, "until": 200.0,
         "injections": [{"time": 35.0, "component": "", "port": "stop", "value": "now"}],
         "threads": 1, "maxIterationsAtInstant": 100, "realActivities": {"motor": false}},
       "design": {"args": ["{n}"], "vary": [{"name": "n", "values": ["5"]}],
         "replications": 3, "seed": 1},
       "servers": ["lab1:8080"], "state": "failed",
       "summary": {"done": 2, "failed": 0, "ports": ["out"], "warnings": [], "settings": [
         {"values": ["5"], "estimates": [{"port": "out", "count": 2, "mean": 1.5, "margin": 6.4}]}]},
       "secondsLeft": 0.5, "problem": {"blame": "farm", "message": "No worker starts."}}
      """;

  @Test
  void everyFieldOfTheStoredFormatIsReadAndWrittenUnderItsReleasedName() throws IOException {
    ExperimentRecord record =
        JsonCodec.parse(FAILED_EXPERIMENT.getBytes(UTF_8), ExperimentRecord.class);

    ObjectMapper json = new ObjectMapper();
    assertThat((Object) json.readTree(JsonCodec.toLine(record)))
        .isEqualTo(json.readTree(FAILED_EXPERIMENT));
  }
}
