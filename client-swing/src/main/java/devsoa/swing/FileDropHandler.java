package devsoa.swing;

import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.UnsupportedFlavorException;
import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javax.swing.TransferHandler;

/** Accepts files that are dropped on the window. */
final class FileDropHandler extends TransferHandler {
  private final Consumer<List<Path>> onDrop;
  private final Consumer<String> onError;

  FileDropHandler(Consumer<List<Path>> onDrop, Consumer<String> onError) {
    this.onDrop = onDrop;
    this.onError = onError;
  }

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
      onDrop.accept(files.stream().map(file -> ((File) file).toPath()).toList());
      return true;
    } catch (UnsupportedFlavorException | IOException | InvalidPathException e) {
      onError.accept("What was dropped cannot be read. Use File › Open model.");
      return false;
    }
  }
}
