package devsoa.swing;

import devsoa.client.errors.DevsoaException;
import devsoa.client.results.FailureInfo;
import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.UnsupportedFlavorException;
import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javax.swing.TransferHandler;

/** Takes the files that are dropped on the window. */
final class FileDropHandler extends TransferHandler {
  private final Consumer<List<Path>> dropped;
  private final Consumer<FailureInfo> failed;

  FileDropHandler(Consumer<List<Path>> dropped, Consumer<FailureInfo> failed) {
    this.dropped = dropped;
    this.failed = failed;
  }

  @Override
  public boolean canImport(TransferSupport support) {
    boolean files = support.isDataFlavorSupported(DataFlavor.javaFileListFlavor);
    if (files && support.isDrop() && (support.getSourceDropActions() & COPY) != 0) {
      // A file manager would take a move at its word.
      support.setDropAction(COPY);
    }
    return files;
  }

  @Override
  public boolean importData(TransferSupport support) {
    try {
      List<?> files =
          (List<?>) support.getTransferable().getTransferData(DataFlavor.javaFileListFlavor);
      dropped.accept(files.stream().map(file -> ((File) file).toPath()).toList());
      return true;
    } catch (UnsupportedFlavorException | IOException | InvalidPathException e) {
      failed.accept(
          new FailureInfo(
              DevsoaException.Kind.USAGE,
              "What was dropped cannot be read. Use File › Open model."));
      return false;
    }
  }
}
