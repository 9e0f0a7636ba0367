package devsoa.uploads;

import devsoa.uploads.Diagnostic.Severity;
import devsoa.uploads.text.Decoded;
import devsoa.uploads.text.Outline;
import devsoa.uploads.text.Position;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A decoded and outlined source of an upload. Each is equal only to itself. */
final class SourceFile {
  private final String path;
  private final Decoded decoded;
  private final Outline outline;
  private final String packageName;
  private final String folder;
  private final @Nullable String sourceRoot;

  /** {@code packageName} is that of the package line or, without one, of the file's neighbours. */
  SourceFile(String path, Decoded decoded, Outline outline, String packageName) {
    this.path = path;
    this.decoded = decoded;
    this.outline = outline;
    this.packageName = packageName;
    this.folder = UploadPaths.folderOf(path);
    String tail = packageFolder();
    boolean matches =
        tail.isEmpty()
            || UploadPaths.endsWith(folder.toLowerCase(Locale.ROOT), tail.toLowerCase(Locale.ROOT));
    this.sourceRoot =
        matches ? folder.substring(0, Math.max(0, folder.length() - tail.length())) : null;
  }

  String path() {
    return path;
  }

  String text() {
    return decoded.text();
  }

  @Nullable String encodingDoubt() {
    return decoded.doubt();
  }

  Outline outline() {
    return outline;
  }

  String packageName() {
    return packageName;
  }

  String packageFolder() {
    return packageName.isEmpty() ? "" : packageName.replace('.', '/') + "/";
  }

  String folder() {
    return folder;
  }

  boolean folderMatchesPackage() {
    return sourceRoot != null;
  }

  /** The folder that the package's folders hang from, or the file's own if they do not match. */
  String sourceRoot() {
    return sourceRoot != null ? sourceRoot : folder;
  }

  String qualify(String name) {
    return packageName.isEmpty() ? name : packageName + "." + name;
  }

  List<Declaration> declarations() {
    return outline.types().stream().map(type -> new Declaration(this, type)).toList();
  }

  boolean sameTextAs(SourceFile other) {
    return text().equals(other.text())
        || text().lines().toList().equals(other.text().lines().toList());
  }

  Diagnostic diagnostic(Severity severity, int offset, String message) {
    Position at = Position.of(text(), offset);
    return new Diagnostic(
        path, at.line(), at.column(), severity, Position.printable(message), at.lineText());
  }

  Diagnostic diagnostic(Severity severity, String message) {
    return new Diagnostic(path, 0, 0, severity, Position.printable(message), "");
  }
}
