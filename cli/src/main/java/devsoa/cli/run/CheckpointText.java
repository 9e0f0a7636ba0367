package devsoa.cli.run;

import devsoa.cli.terminal.TerminalFormat;
import devsoa.client.results.CheckpointInfo;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Formats the lines that say what a checkpoint file holds, and how to resume from it. */
final class CheckpointText {
  private CheckpointText() {}

  static List<String> saved(Path file, CheckpointInfo checkpoint) {
    List<String> lines = new ArrayList<>();
    String content =
        !checkpoint.snapshot()
            ? "no snapshot"
            : checkpoint.whyNoSnapshot().isEmpty() ? "a snapshot" : "an earlier snapshot";
    lines.add(
        "Saved the run in %s %s (%s, with %s)."
            .formatted(
                file,
                RunSummaryText.position(checkpoint.time(), checkpoint.iterations()),
                TerminalFormat.size(checkpoint.size()),
                content));
    if (!checkpoint.whyNoSnapshot().isEmpty()) {
      lines.add(
          "  No snapshot was taken, since %s. Resuming repeats the run from %s."
              .formatted(
                  checkpoint.whyNoSnapshot(),
                  checkpoint.snapshot() ? "the earlier one" : "its start"));
    }
    lines.add("  Resume it with: devsoa run --resume " + TerminalFormat.shellWord(file.toString()));
    return lines;
  }

  static String detached(Path file, String runId, String server) {
    return "The server saves the run when it ends. To write that checkpoint, or one before then: devsoa runs checkpoint %s %s --servers %s"
        .formatted(runId, TerminalFormat.shellWord(file.toString()), server);
  }
}
