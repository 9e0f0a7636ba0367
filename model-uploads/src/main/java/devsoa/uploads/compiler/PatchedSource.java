package devsoa.uploads.compiler;

import devsoa.uploads.CompileDiagnostic;
import devsoa.uploads.CompileDiagnostic.Severity;
import devsoa.uploads.index.ClassIndex;
import devsoa.uploads.index.SourceFile;
import devsoa.uploads.text.JavaTokens;
import devsoa.uploads.text.KeywordNameFinder;
import devsoa.uploads.text.SourceEditor;
import devsoa.uploads.text.SourceOutline;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.eclipse.jdt.internal.compiler.env.ICompilationUnit;
import org.eclipse.jdt.internal.compiler.lookup.LookupEnvironment;
import org.eclipse.jdt.internal.compiler.lookup.ModuleBinding;
import org.jspecify.annotations.Nullable;

/**
 * A source file as patched for the compiler, with its line numbers preserved. The patches fix a
 * missing package line, unused imports, clashing wildcard imports, identifiers that later became
 * keywords, and paths on the author's machine.
 */
final class PatchedSource implements ICompilationUnit {
  private final SourceFile file;
  private final SourceEditor text;
  private final Set<String> words = new TreeSet<>();
  private final Set<String> strings = new TreeSet<>();
  private final Set<String> redirected = new TreeSet<>();
  private final List<CompileDiagnostic> warnings = new ArrayList<>();
  private final List<String> absentPackages = new ArrayList<>();
  private final boolean hasGuessedImport;
  private boolean doubtReported;
  private boolean callsMain;

  PatchedSource(SourceFile file, ClassIndex index, DataFileLayout data, CompileFixups fixups) {
    this.file = file;
    this.text = new SourceEditor(file.text());
    SourceOutline outline = file.outline();
    List<SourceOutline.Span> emptied = fixups.withoutMains() ? outline.mains() : List.of();
    for (SourceOutline.Span main : emptied) {
      text.replace(main.start(), main.end(), "throw new Error(\"This main did not compile.\");");
    }
    JavaTokens tokens = new JavaTokens(file.text());
    List<SourceOutline.Import> imports = outline.imports();
    int body =
        imports.isEmpty() ? outline.headerEnd() : imports.get(imports.size() - 1).span().end();
    for (int name : KeywordNameFinder.find(tokens)) {
      text.replace(tokens.end(name), tokens.end(name), "$");
    }
    for (int i = 0; i < tokens.size(); i++) {
      if (tokens.start(i) < body || isInside(tokens.start(i), emptied)) {
        continue;
      }
      if (tokens.isWord(i) && !tokens.is(i - 1, ".")) {
        words.add(tokens.at(i));
      } else if (tokens.isQuoted(i)) {
        inspectLiteral(tokens, i, data);
      }
      callsMain |=
          tokens.is(i, "main")
              && tokens.is(i + 1, "(")
              && !tokens.is(i - 1, "void")
              && !isInside(tokens.start(i), outline.mains());
    }
    boolean alternate = fixups.alternateImports().contains(file);
    var clashes = new WildcardImportResolver(file, tokens, words, index, alternate);
    hasGuessedImport = clashes.guessed();
    StringBuilder header = new StringBuilder();
    if (!outline.packageName().equals(file.packageName())) {
      header.append("package ").append(file.packageName()).append(';');
    }
    clashes.imports().forEach(name -> header.append("import ").append(name).append(';'));
    text.replace(outline.headerEnd(), outline.headerEnd(), header.toString());
    imports.forEach(imported -> dropIfUnneeded(imported, index));
  }

  private static boolean isInside(int offset, List<SourceOutline.Span> spans) {
    for (SourceOutline.Span span : spans) {
      if (span.start() <= offset && offset < span.end()) {
        return true;
      }
    }
    return false;
  }

  private void dropIfUnneeded(SourceOutline.Import imported, ClassIndex index) {
    String name = imported.name();
    boolean useless =
        imported.wildcard()
            ? !index.hasPackage(name) && ClassIndex.binaryName(name, index::has).isEmpty()
            : !words.contains(imported.simpleName());
    if (useless) {
      text.replace(imported.span().start(), imported.span().end(), "");
      if (imported.wildcard()) {
        absentPackages.add(name);
      }
    }
  }

  private void inspectLiteral(JavaTokens tokens, int i, DataFileLayout data) {
    String source = tokens.at(i);
    if (file.encodingDoubt() != null && !doubtReported && source.chars().anyMatch(c -> c > 127)) {
      doubtReported = true;
      warn(
          tokens.start(i),
          "The encoding of this file is in doubt: %s. If this text looks wrong, give --encoding."
              .formatted(file.encodingDoubt()));
    }
    if (source.length() < 3 || !source.startsWith("\"") || source.startsWith("\"\"\"")) {
      return;
    }
    String value = source.substring(1, source.length() - 1).replace("\\\\", "\\");
    strings.add(value);
    if (!DataFileLayout.isExternalPath(value)
        || isInside(tokens.start(i), file.outline().mains())
        || tokens.at(i - 2).startsWith("getResource")) {
      return;
    }
    String replacement = data.findReplacement(value, file);
    if (replacement != null) {
      redirected.add(replacement);
      text.replace(tokens.start(i), tokens.end(i), '"' + replacement.replace("\"", "\\\"") + '"');
      warn(
          tokens.start(i),
          "This path lies outside the model's folder, so the uploaded %s is used in its place."
              .formatted(replacement));
    } else if (!value.startsWith("..")) {
      warn(
          tokens.start(i),
          "A server may not have this path. Keep the file with the model and use a relative path.");
    }
  }

  private void warn(int offset, String message) {
    warnings.add(file.diagnostic(Severity.WARNING, offset, message));
  }

  SourceFile file() {
    return file;
  }

  /** The identifiers and keywords after the imports, except those that follow a dot. */
  Set<String> words() {
    return words;
  }

  Set<String> strings() {
    return strings;
  }

  /** The uploaded paths that replaced paths on the author's machine. */
  Set<String> redirected() {
    return redirected;
  }

  List<CompileDiagnostic> warnings() {
    return warnings;
  }

  /** The packages whose wildcard imports were dropped because nothing supplies them. */
  List<String> absentPackages() {
    return absentPackages;
  }

  boolean hasGuessedImport() {
    return hasGuessedImport;
  }

  /** Whether code outside the {@code main} methods calls a {@code main}. */
  boolean callsMain() {
    return callsMain;
  }

  /** Maps an offset in the patched text to the text as uploaded. */
  int originalOffset(int offset) {
    return text.originalOffset(offset);
  }

  CompileDiagnostic error(int offset, String message) {
    return file.diagnostic(Severity.ERROR, originalOffset(offset), message);
  }

  @Override
  public char[] getContents() {
    return text.text().toCharArray();
  }

  @Override
  public char[] getFileName() {
    return file.path().toCharArray();
  }

  @Override
  public ModuleBinding module(LookupEnvironment environment) {
    return environment.UnNamedModule;
  }

  /** Null, so that the file's name need not match its class. */
  @Override
  public char @Nullable [] getMainTypeName() {
    return null;
  }

  /** Null, so that the folder need not match the package line. */
  @Override
  public char @Nullable [][] getPackageName() {
    return null;
  }
}
