package devsoa.cli.run;

import devsoa.cli.terminal.Terminal;
import devsoa.cli.terminal.TerminalFormat;
import devsoa.client.RemoteRun;
import devsoa.client.output.ModelOutputDownloader;
import devsoa.client.output.OutputFileWriter;
import devsoa.client.output.RunReportWriter;
import devsoa.client.output.TraceWriter;
import devsoa.client.results.RunStatus;
import devsoa.common.DevsoaException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that name a run's output files, and the writing of those files. */
final class OutputFileFlags {

  private static final String RECORD = "write the recording to";

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "Write every emitted value to a .jsonl or .csv file.")
  @Nullable Path trace;

  @Option(names = "--report", paramLabel = "FILE", description = "Write the run's report as JSON.")
  @Nullable Path report;

  @Option(
      names = "--out-dir",
      paramLabel = "DIR",
      description = "Save the files that the model writes in this folder.")
  @Nullable Path folder;

  @Option(
      names = "--record",
      paramLabel = "FILE",
      description = "Save what a real-time run took from outside, for --replay.")
  @Nullable Path recording;

  List<Path> all() {
    return Stream.of(trace, report, folder, recording).filter(Objects::nonNull).toList();
  }

  /** Checks, before the run starts, that every output can be written. */
  void check(boolean realTime) {
    if (all().stream().map(path -> path.toAbsolutePath().normalize()).distinct().count()
        < all().size()) {
      throw DevsoaException.usage(
          "Give --trace, --report, --record and --out-dir each a path of its own.");
    }
    if (trace != null) {
      TraceWriter.check(trace);
    }
    if (report != null) {
      OutputFileWriter.check(report, "write the report to");
    }
    if (folder != null) {
      OutputFileWriter.checkFolder(folder, "save the model's files in");
    }
    if (recording != null) {
      if (!realTime) {
        throw DevsoaException.usage(
            "--record applies only to real time. A run in logical time repeats by itself.");
      }
      OutputFileWriter.check(recording, RECORD);
    }
  }

  @Nullable TraceWriter openTrace(boolean realTime, boolean resumed) {
    if (trace == null) {
      return null;
    }
    return resumed ? TraceWriter.openContinuation(trace) : TraceWriter.open(trace, realTime);
  }

  void writeReport(RunStatus run) {
    if (report != null) {
      RunReportWriter.write(run, report);
    }
  }

  boolean needsDownload() {
    return recording != null || folder != null;
  }

  /** Downloads an ended run's recording and the files that its model wrote. */
  void download(RemoteRun run, Terminal terminal) {
    if (recording != null) {
      OutputFileWriter.write(recording, run.recording(), RECORD);
    }
    if (folder != null) {
      int saved = ModelOutputDownloader.save(run, folder).size();
      terminal.info("Saved " + TerminalFormat.count(saved, "file") + " in " + folder + ".");
      return;
    }
    List<String> written =
        run.files().stream().map(RemoteRun.WrittenFile::path).distinct().toList();
    if (!written.isEmpty()) {
      terminal.info(
          "note: The model wrote "
              + TerminalFormat.abbreviatedList(written)
              + ". Give --out-dir DIR to get its files.");
    }
  }
}
