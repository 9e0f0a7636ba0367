package devsoa.uploads.index;

import devsoa.uploads.CompileDiagnostic;
import devsoa.uploads.CompileDiagnostic.Severity;
import devsoa.uploads.UploadPaths;
import devsoa.uploads.text.DecodedSource;
import devsoa.uploads.text.PrintableText;
import devsoa.uploads.text.SourceOutline;
import devsoa.uploads.text.SourcePosition;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A decoded and outlined source file of an upload. Equality is identity. */
public final class SourceFile {
  private final String path;
  private final DecodedSource decoded;
  private final SourceOutline outline;
  private final String packageName;
  private final String folder;
  private final @Nullable String sourceRoot;

  /** {@code packageName} is the declared package, or else that of the other files in the folder. */
  SourceFile(String path, DecodedSource decoded, SourceOutline outline, String packageName) {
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

  public String path() {
    return path;
  }

  public String text() {
    return decoded.text();
  }

  public @Nullable String encodingDoubt() {
    return decoded.doubt();
  }

  public SourceOutline outline() {
    return outline;
  }

  public String packageName() {
    return packageName;
  }

  public String packageFolder() {
    return packageName.isEmpty() ? "" : packageName.replace('.', '/') + "/";
  }

  public String folder() {
    return folder;
  }

  boolean folderMatchesPackage() {
    return sourceRoot != null;
  }

  /** The folder above the package's folders; the file's own folder if they do not match. */
  public String sourceRoot() {
    return sourceRoot != null ? sourceRoot : folder;
  }

  public String qualify(String name) {
    return packageName.isEmpty() ? name : packageName + "." + name;
  }

  public List<ClassDeclaration> declarations() {
    return outline.types().stream().map(type -> new ClassDeclaration(this, type)).toList();
  }

  public boolean hasSameText(SourceFile other) {
    return text().equals(other.text())
        || text().lines().toList().equals(other.text().lines().toList());
  }

  public CompileDiagnostic diagnostic(Severity severity, int offset, String message) {
    SourcePosition at = SourcePosition.of(text(), offset);
    return new CompileDiagnostic(
        path, at.line(), at.column(), severity, PrintableText.of(message), at.lineText());
  }

  public CompileDiagnostic diagnostic(Severity severity, String message) {
    return new CompileDiagnostic(path, 0, 0, severity, PrintableText.of(message), "");
  }
}
