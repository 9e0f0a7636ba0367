package devsoa.uploads.roots;

import devsoa.uploads.RootModel;
import devsoa.uploads.index.ClassDeclaration;
import devsoa.uploads.index.SourceFile;
import java.util.List;

/** The result of selecting the root. */
public sealed interface RootSelection {
  /**
   * Exactly one root matches.
   *
   * @param copies its declarations; several only if their files have the same text
   */
  record Chosen(RootModel root, List<ClassDeclaration> copies) implements RootSelection {}

  /**
   * No root matches, or several do.
   *
   * @param filesToCheck files whose compile errors, if any, explain the problem better
   * @param filesAreAlternatives whether these files are candidate roots, so that not all must
   *     compile
   */
  record Unresolved(String problem, List<SourceFile> filesToCheck, boolean filesAreAlternatives)
      implements RootSelection {}
}
