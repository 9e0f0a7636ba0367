package devsoa.main.recording;

import devsoa.protocol.Recording;
import java.util.List;
import java.util.Map;

/**
 * A recording, read back.
 *
 * @param endTime the model time that the recorded run reached
 */
public record ParsedRecording(Header header, Recording recording, double endTime) {
  /** How the recorded run was started. */
  public record Header(
      String modelId,
      String root,
      List<String> args,
      long seed,
      boolean dropLinkDelays,
      Map<String, Boolean> realActivities) {}
}
