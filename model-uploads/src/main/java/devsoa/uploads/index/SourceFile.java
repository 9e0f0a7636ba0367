package devsoa.uploads.index;

import devsoa.uploads.CompileDiagnostic;
import devsoa.uploads.CompileDiagnostic.Severity;
import devsoa.uploads.UploadPaths;
import devsoa.uploads.text.JavaTokens;
import devsoa.uploads.text.PrintableText;
import devsoa.uploads.text.SourceDecoder.DecodedSource;
import devsoa.uploads.text.SourceOutline;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A decoded and outlined source file of an upload. Its path identifies it.
 *
 * @param packageName the declared package, or else that of the other files in the folder
 * @param sourceRoot the folder above the package's folders; the file's folder if they do not match
 */
public record SourceFile(
    String path,
    String text,
    @Nullable String encodingDoubt,
    SourceOutline outline,
    String packageName,
    String folder,
    String sourceRoot) {
  private static final int MAX_QUOTED_LINE_LENGTH = 500;

  static SourceFile of(String path, DecodedSource source, SourceOutline outline, String pkg) {
    String folder = UploadPaths.folderOf(path);
    String tail = pkg.replace('.', '/') + "/";
    boolean matches =
        !pkg.isEmpty()
            && UploadPaths.endsWith(folder.toLowerCase(Locale.ROOT), tail.toLowerCase(Locale.ROOT));
    String root =
        matches ? folder.substring(0, Math.max(0, folder.length() - tail.length())) : folder;
    return new SourceFile(path, source.text(), source.doubt(), outline, pkg, folder, root);
  }

  public String packageFolder() {
    return packageName.isEmpty() ? "" : packageName.replace('.', '/') + "/";
  }

  boolean folderMatchesPackage() {
    return packageName.isEmpty() || !sourceRoot.equals(folder);
  }

  public String qualify(String name) {
    return packageName.isEmpty() ? name : packageName + "." + name;
  }

  public List<ClassDeclaration> declarations() {
    return outline.types().stream().map(type -> new ClassDeclaration(this, type)).toList();
  }

  public boolean hasSameText(SourceFile other) {
    return text.equals(other.text) || text.lines().toList().equals(other.text.lines().toList());
  }

  /** A diagnostic that gives the line and column of {@code offset}, and quotes that line. */
  public CompileDiagnostic diagnostic(Severity severity, int offset, String message) {
    int at = Math.max(0, Math.min(offset, text.length()));
    int line = 1;
    int lineStart = 0;
    for (int i = 0; i < at; i++) {
      if (JavaTokens.isLineEnd(text.charAt(i)) && !text.startsWith("\r\n", i)) {
        line++;
        lineStart = i + 1;
      }
    }
    String lineText = text.substring(lineStart, JavaTokens.lineEnd(text, lineStart));
    String quoted = PrintableText.truncated(lineText, MAX_QUOTED_LINE_LENGTH);
    return new CompileDiagnostic(
        path, line, at - lineStart + 1, severity, PrintableText.of(message), quoted);
  }

  public CompileDiagnostic diagnostic(Severity severity, String message) {
    return new CompileDiagnostic(path, 0, 0, severity, PrintableText.of(message), "");
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof SourceFile that && path.equals(that.path);
  }

  @Override
  public int hashCode() {
    return path.hashCode();
  }
}
