package devsoa.swing;

import devsoa.client.RemoteExperiment;
import devsoa.client.RemoteRun;
import devsoa.client.output.OutputFileWriter;
import devsoa.client.output.RunReportWriter;
import devsoa.client.results.RunStatus;
import devsoa.swing.state.DesktopController;
import devsoa.swing.state.ResultExporter;
import devsoa.swing.state.RunSession;
import java.awt.Component;
import java.awt.Graphics2D;
import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.UnsupportedFlavorException;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import javax.swing.JComponent;
import javax.swing.TransferHandler;

/** The actions of the File menu: models, run files, checkpoints and exports. */
final class FileActions {
  private static final int PICTURE_SCALE = 2;

  private final DesktopController controller;
  private final FileDialogs dialogs;

  FileActions(DesktopController controller, Component owner) {
    this.controller = controller;
    this.dialogs = new FileDialogs(owner, controller.preferences());
  }

  TransferHandler dropHandler() {
    return new DropHandler();
  }

  void openModel() {
    List<Path> paths = dialogs.openMany("Open a model", "Folders, sources and zips", "java", "zip");
    if (!paths.isEmpty()) {
      controller.open(paths);
    }
  }

  /** The actions that choose libraries, and load or save a run file. */
  List<MenuAction> setupActions() {
    BooleanSupplier open = controller.setup()::hasModel;
    return List.of(
        new MenuAction(
            "Choose libraries…",
            "",
            () -> open.getAsBoolean() && !controller.setup().isResuming(),
            this::chooseLibraries),
        new MenuAction("Load run file…", "menu L", open, this::loadRunFile),
        new MenuAction("Save run file…", "menu S", open, this::saveRunFile));
  }

  private void saveRunFile() {
    dialogs
        .save("Save the run file", "run", "Run files", "toml")
        .ifPresent(controller::saveRunFile);
  }

  private void loadRunFile() {
    Path model = controller.setup().paths().get(0);
    dialogs.open("Load a run file", model, "Run files", "toml").ifPresent(controller::loadRunFile);
  }

  private void chooseLibraries() {
    List<Path> jars = dialogs.openMany("Choose the jars that the model needs", "Jars", "jar");
    if (!jars.isEmpty()) {
      controller.setup().setLibraries(jars);
    }
  }

  List<MenuAction> checkpointActions() {
    return List.of(
        new MenuAction("Open checkpoint…", "menu shift O", () -> true, this::openCheckpoint),
        new MenuAction(
            "Save checkpoint…",
            "menu shift S",
            () -> controller.session().filter(RunSession::canSaveCheckpoint).isPresent(),
            this::saveCheckpoint));
  }

  private void openCheckpoint() {
    dialogs
        .open("Open a checkpoint", null, "Checkpoints", DesktopController.CHECKPOINT_EXTENSION)
        .ifPresent(controller::openCheckpoint);
  }

  private void saveCheckpoint() {
    RunSession run = controller.session().orElseThrow();
    chooseCheckpointFile().ifPresent(file -> controller.checkpoints().save(run, file));
  }

  Optional<Path> chooseCheckpointFile() {
    return dialogs.save(
        "Save a checkpoint", "run", "Checkpoints", DesktopController.CHECKPOINT_EXTENSION);
  }

  List<MenuAction> exportActions(ResultsPanel results) {
    return List.of(
        export(
            "Trace…",
            run -> run.status().origin().traced(),
            () -> dialogs.save("Export the trace", "trace", "CSV or JSON Lines", "csv", "jsonl"),
            (run, status, file) -> ResultExporter.trace(run, status.realTime() != null, file)),
        export(
            "Report…",
            run -> true,
            () -> dialogs.save("Export the report", "report", "JSON", "json"),
            (run, status, file) -> RunReportWriter.write(status, file)),
        export(
            "Console…",
            run -> true,
            () -> dialogs.save("Export the console", "console", "Text", "txt"),
            (run, status, file) -> ResultExporter.console(run, file)),
        export(
            "Files that the model wrote…",
            run -> true,
            () -> dialogs.folder("Save the model's files in"),
            (run, status, folder) -> ResultExporter.modelFiles(run, folder)),
        export(
            "Recording for replay…",
            RunSession::isRealTime,
            () -> dialogs.save("Export the recording", "recording", "JSON Lines", "jsonl"),
            (run, status, file) ->
                OutputFileWriter.write(file, run.recording(), "write the recording to")),
        new MenuAction(
            "Picture…",
            "menu E",
            () -> results.picture().isPresent(),
            () -> results.picture().ifPresent(this::exportPicture)));
  }

  private interface ExportWriter {
    void save(RemoteRun run, RunStatus status, Path target);
  }

  private MenuAction export(
      String name,
      Predicate<RunSession> condition,
      Supplier<Optional<Path>> target,
      ExportWriter writer) {
    Supplier<Optional<RunSession>> ended =
        () -> controller.session().filter(run -> !run.isLive()).filter(condition);
    return new MenuAction(
        name,
        "",
        () -> ended.get().isPresent(),
        () -> {
          RunSession run = ended.get().orElseThrow();
          RunStatus status = run.status();
          save(target.get(), file -> writer.save(run.remote(), status, file));
        });
  }

  void exportExperiment() {
    RemoteExperiment experiment = controller.experiment().remote();
    if (experiment != null) {
      save(
          dialogs.save("Export the experiment's runs", "experiment", "CSV", "csv"),
          file -> ResultExporter.experiment(experiment, file));
    }
  }

  private void exportPicture(JComponent view) {
    int width = view.getWidth() * PICTURE_SCALE;
    int height = view.getHeight() * PICTURE_SCALE;
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D g = image.createGraphics();
    g.scale(PICTURE_SCALE, PICTURE_SCALE);
    view.print(g);
    g.dispose();
    save(
        dialogs.save("Export a picture", "picture", "PNG", "png"),
        file -> ResultExporter.picture(image, file));
  }

  private void save(Optional<Path> target, Consumer<Path> writer) {
    target.ifPresent(path -> controller.save(path, writer));
  }

  /** Opens what is dropped: a single .toml file as a run file if a model is open, else a model. */
  private final class DropHandler extends TransferHandler {
    @Override
    public boolean canImport(TransferSupport support) {
      boolean files = support.isDataFlavorSupported(DataFlavor.javaFileListFlavor);
      if (files && support.isDrop() && (support.getSourceDropActions() & COPY) != 0) {
        // After a move, a file manager may delete the original files.
        support.setDropAction(COPY);
      }
      return files;
    }

    @Override
    public boolean importData(TransferSupport support) {
      try {
        List<?> files =
            (List<?>) support.getTransferable().getTransferData(DataFlavor.javaFileListFlavor);
        List<Path> paths = files.stream().map(file -> ((File) file).toPath()).toList();
        boolean isRunFile = paths.size() == 1 && paths.get(0).toString().endsWith(".toml");
        if (isRunFile && controller.setup().hasModel()) {
          controller.loadRunFile(paths.get(0));
        } else if (!paths.isEmpty()) {
          controller.open(paths);
        }
        return true;
      } catch (UnsupportedFlavorException | IOException | InvalidPathException e) {
        controller.showError("What was dropped cannot be read. Use File › Open model.");
        return false;
      }
    }
  }
}
