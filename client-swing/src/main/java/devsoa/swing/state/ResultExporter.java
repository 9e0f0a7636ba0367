package devsoa.swing.state;

import static java.util.Objects.requireNonNull;

import devsoa.client.RemoteExperiment;
import devsoa.client.RemoteRun;
import devsoa.client.output.ExperimentCsvWriter;
import devsoa.client.output.ModelOutputDownloader;
import devsoa.client.output.OutputFileWriter;
import devsoa.client.output.TraceWriter;
import devsoa.client.results.RunEvent;
import devsoa.client.results.RunStatus;
import devsoa.client.results.TrialResultInfo;
import devsoa.common.DevsoaException;
import java.awt.image.RenderedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javax.imageio.ImageIO;

/**
 * Writes results to files. They are read again from the server, because the window keeps only the
 * latest events. Every method blocks.
 */
public final class ResultExporter {
  private ResultExporter() {}

  public static void trace(RemoteRun run, boolean realTime, Path file) {
    try (TraceWriter writer = TraceWriter.open(file, realTime)) {
      read(run, writer::write);
    }
  }

  /** Writes what the model printed to its standard output. */
  public static void console(RemoteRun run, Path file) {
    try (Writer out = Files.newBufferedWriter(file)) {
      read(run, events -> print(events, out));
    } catch (IOException e) {
      throw DevsoaException.file("write the console to", file, e);
    } catch (UncheckedIOException e) {
      throw DevsoaException.file("write the console to", file, requireNonNull(e.getCause()));
    }
  }

  private static void print(List<RunEvent> events, Writer out) {
    try {
      for (RunEvent event : events) {
        if (event instanceof RunEvent.Console printed) {
          out.write(printed.text());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void read(RemoteRun run, Consumer<List<RunEvent>> reader) {
    run.follow(
        new RemoteRun.Listener() {
          @Override
          public void events(List<RunEvent> events) {
            reader.accept(events);
          }

          @Override
          public void status(RunStatus status) {}
        });
  }

  public static void modelFiles(RemoteRun run, Path folder) {
    if (ModelOutputDownloader.save(run, folder).isEmpty()) {
      throw DevsoaException.usage("The model wrote no files in this run, so nothing was saved.");
    }
  }

  public static void experiment(RemoteExperiment experiment, Path file) {
    List<TrialResultInfo> rows = new ArrayList<>();
    ExperimentCsvWriter.write(experiment.follow(rows::add, progress -> {}), rows, file);
  }

  public static void picture(RenderedImage image, Path file) {
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    try {
      ImageIO.write(image, "png", png);
    } catch (IOException e) {
      throw DevsoaException.file("write the picture to", file, e);
    }
    OutputFileWriter.write(file, png.toByteArray(), "write the picture to");
  }
}
