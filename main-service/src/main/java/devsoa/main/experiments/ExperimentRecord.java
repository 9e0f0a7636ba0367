package devsoa.main.experiments;

import devsoa.main.requests.Problem;
import devsoa.main.requests.State;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An experiment as it stands, and as it is kept on disk.
 *
 * @param submitted milliseconds since 1970
 * @param servers the members that may take part; empty for all
 */
public record ExperimentRecord(
    String id,
    long submitted,
    Subject subject,
    Design design,
    List<String> servers,
    State state,
    Summary summary,
    @Nullable Double secondsLeft,
    @Nullable Problem problem) {

  ExperimentRecord with(
      State state, Summary summary, @Nullable Double secondsLeft, @Nullable Problem problem) {
    return new ExperimentRecord(
        id, submitted, subject, design, servers, state, summary, secondsLeft, problem);
  }
}
