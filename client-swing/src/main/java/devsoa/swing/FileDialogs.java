package devsoa.swing;

import devsoa.swing.state.DesktopPreferences;
import java.awt.Component;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import javax.swing.JFileChooser;
import javax.swing.JOptionPane;
import javax.swing.filechooser.FileNameExtensionFilter;
import org.jspecify.annotations.Nullable;

/** Shows file choosers, which start in the folder that was used last. */
final class FileDialogs {
  private final Component owner;
  private final DesktopPreferences preferences;

  FileDialogs(Component owner, DesktopPreferences preferences) {
    this.owner = owner;
    this.preferences = preferences;
  }

  /** Asks for folders, or files with these extensions; empty if the user cancels. */
  List<Path> openMany(String title, String filterName, String... extensions) {
    JFileChooser chooser = chooser(title, "folder.models", filterName, extensions);
    chooser.setFileSelectionMode(JFileChooser.FILES_AND_DIRECTORIES);
    chooser.setMultiSelectionEnabled(true);
    if (chooser.showOpenDialog(owner) != JFileChooser.APPROVE_OPTION) {
      return List.of();
    }
    preferences.put("folder.models", chooser.getCurrentDirectory());
    File[] selected = chooser.getSelectedFiles();
    Stream<File> chosen =
        selected.length > 0 ? Stream.of(selected) : Stream.ofNullable(chooser.getSelectedFile());
    return chosen.map(File::toPath).toList();
  }

  /** Asks for a file to read. Without a start folder, the last one is used. */
  Optional<Path> open(
      String title, @Nullable Path startFolder, String filterName, String extension) {
    JFileChooser chooser = chooser(title, "folder.files", filterName, extension);
    if (startFolder != null) {
      chooser.setCurrentDirectory(startFolder.toFile());
    }
    return selectedPath(chooser, chooser.showOpenDialog(owner));
  }

  Optional<Path> folder(String title) {
    JFileChooser chooser = chooser(title, "folder.files", "");
    chooser.setFileSelectionMode(JFileChooser.DIRECTORIES_ONLY);
    return selectedPath(chooser, chooser.showSaveDialog(owner));
  }

  /**
   * Asks for a file to write, and for confirmation if it exists. A name without any of the
   * extensions gets the first.
   */
  Optional<Path> save(String title, String name, String filterName, String... extensions) {
    JFileChooser chooser = chooser(title, "folder.files", filterName, extensions);
    chooser.setSelectedFile(new File(name + "." + extensions[0]));
    while (true) {
      Optional<Path> file =
          selectedPath(chooser, chooser.showSaveDialog(owner))
              .map(typed -> withExtension(typed, extensions));
      if (file.isEmpty() || !Files.exists(file.get()) || confirmReplace(file.get())) {
        return file;
      }
    }
  }

  private static Path withExtension(Path file, String... extensions) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return Stream.of(extensions).anyMatch(extension -> name.endsWith("." + extension))
        ? file
        : Path.of(file + "." + extensions[0]);
  }

  private boolean confirmReplace(Path file) {
    String question = "Replace " + file.getFileName() + "?";
    return JOptionPane.showConfirmDialog(
            owner, question, "The file exists", JOptionPane.YES_NO_OPTION)
        == JOptionPane.YES_OPTION;
  }

  private JFileChooser chooser(String title, String key, String filterName, String... extensions) {
    String last = preferences.text(key);
    JFileChooser chooser = new JFileChooser(last.isEmpty() ? System.getProperty("user.dir") : last);
    chooser.setDialogTitle(title);
    if (extensions.length > 0) {
      chooser.setFileFilter(new FileNameExtensionFilter(filterName, extensions));
    }
    return chooser;
  }

  private Optional<Path> selectedPath(JFileChooser chooser, int button) {
    if (button != JFileChooser.APPROVE_OPTION) {
      return Optional.empty();
    }
    preferences.put("folder.files", chooser.getCurrentDirectory());
    return Optional.of(chooser.getSelectedFile().toPath());
  }
}
