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

/** Asks the user for files, starting where they were last. */
final class FileDialogs {
  private final Component owner;
  private final DesktopPreferences memory;

  FileDialogs(Component owner, DesktopPreferences memory) {
    this.owner = owner;
    this.memory = memory;
  }

  /** Folders and files with these endings; none if the user cancels. */
  List<Path> openMany(String title, String kind, String... endings) {
    JFileChooser chooser = chooser(title, "folder.models", kind, endings);
    chooser.setFileSelectionMode(JFileChooser.FILES_AND_DIRECTORIES);
    chooser.setMultiSelectionEnabled(true);
    if (chooser.showOpenDialog(owner) != JFileChooser.APPROVE_OPTION) {
      return List.of();
    }
    memory.put("folder.models", chooser.getCurrentDirectory());
    File[] many = chooser.getSelectedFiles();
    Stream<File> chosen =
        many.length > 0 ? Stream.of(many) : Stream.ofNullable(chooser.getSelectedFile());
    return chosen.map(File::toPath).toList();
  }

  Optional<Path> open(String title, Path near, String kind, String ending) {
    JFileChooser chooser = chooser(title, "folder.files", kind, ending);
    chooser.setCurrentDirectory(near.toFile());
    return selectedPath(chooser, chooser.showOpenDialog(owner));
  }

  Optional<Path> folder(String title) {
    JFileChooser chooser = chooser(title, "folder.files", "");
    chooser.setFileSelectionMode(JFileChooser.DIRECTORIES_ONLY);
    return selectedPath(chooser, chooser.showSaveDialog(owner));
  }

  /** A file to write. It gets the first ending if it has none of them, and replacing is asked. */
  Optional<Path> save(String title, String name, String kind, String... endings) {
    JFileChooser chooser = chooser(title, "folder.files", kind, endings);
    chooser.setSelectedFile(new File(name + "." + endings[0]));
    while (true) {
      Optional<Path> file =
          selectedPath(chooser, chooser.showSaveDialog(owner))
              .map(typed -> withEnding(typed, endings));
      if (file.isEmpty() || !Files.exists(file.get()) || confirmReplace(file.get())) {
        return file;
      }
    }
  }

  private static Path withEnding(Path file, String... endings) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return Stream.of(endings).anyMatch(ending -> name.endsWith("." + ending))
        ? file
        : Path.of(file + "." + endings[0]);
  }

  private boolean confirmReplace(Path file) {
    String question = "Replace " + file.getFileName() + "?";
    return JOptionPane.showConfirmDialog(
            owner, question, "The file exists", JOptionPane.YES_NO_OPTION)
        == JOptionPane.YES_OPTION;
  }

  private JFileChooser chooser(String title, String key, String kind, String... endings) {
    JFileChooser chooser =
        new JFileChooser(
            memory.text(key).isEmpty() ? System.getProperty("user.dir") : memory.text(key));
    chooser.setDialogTitle(title);
    if (endings.length > 0) {
      chooser.setFileFilter(new FileNameExtensionFilter(kind, endings));
    }
    return chooser;
  }

  private Optional<Path> selectedPath(JFileChooser chooser, int button) {
    if (button != JFileChooser.APPROVE_OPTION) {
      return Optional.empty();
    }
    memory.put("folder.files", chooser.getCurrentDirectory());
    return Optional.of(chooser.getSelectedFile().toPath());
  }
}
