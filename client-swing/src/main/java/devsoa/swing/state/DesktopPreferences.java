package devsoa.swing.state;

import static java.util.Objects.requireNonNull;

import devsoa.common.DevsoaException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;

/** The user's preferences, stored in a properties file that only its owner can read. */
public final class DesktopPreferences {
  private static final int MAX_RECENT = 8;

  private final Path file;
  private final Properties values = new Properties();
  private String problem = "";
  private volatile boolean unsaved;

  /** Loads the file. An unreadable file gives the defaults and sets {@link #problem}. */
  public DesktopPreferences(Path file) {
    this.file = file;
    if (Files.exists(file)) {
      try (InputStream in = Files.newInputStream(file)) {
        values.load(in);
      } catch (IOException | IllegalArgumentException e) {
        values.clear();
        problem = "The settings in " + file + " cannot be read, so the window starts afresh.";
      }
    }
  }

  String problem() {
    return problem;
  }

  /** The value of a key, or an empty string if there is none. */
  public String text(String key) {
    return values.getProperty(key, "");
  }

  public int number(String key, int defaultValue) {
    return text(key).matches("-?\\d{1,6}") ? Integer.parseInt(text(key)) : defaultValue;
  }

  List<String> list(String key) {
    return text(key).lines().toList();
  }

  public void put(String key, Object value) {
    if (!value.toString().equals(values.setProperty(key, value.toString()))) {
      unsaved = true;
    }
  }

  void putList(String key, List<String> lines) {
    put(key, String.join("\n", lines));
  }

  /** The models that were opened, latest first. */
  public List<Path> recent() {
    return list("recent").stream().filter(path -> path.indexOf(0) < 0).map(Path::of).toList();
  }

  void addRecent(Path model) {
    Stream<Path> all = Stream.concat(Stream.of(model), recent().stream());
    putList("recent", all.distinct().limit(MAX_RECENT).map(Path::toString).toList());
  }

  boolean isUnsaved() {
    return unsaved;
  }

  /** Replaces the file atomically if any value has changed. Blocks. */
  synchronized void save() {
    if (!unsaved) {
      return;
    }
    unsaved = false;
    try {
      Path folder = Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
      // A temporary file is readable only by its owner, and the move keeps that permission.
      Path temporary = Files.createTempFile(folder, "desktop", ".tmp");
      try {
        try (OutputStream out = Files.newOutputStream(temporary)) {
          values.store(out, "devsoa gui");
        }
        Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(temporary);
      }
    } catch (IOException e) {
      throw DevsoaException.file("keep the window's settings in", file, e);
    }
  }
}
