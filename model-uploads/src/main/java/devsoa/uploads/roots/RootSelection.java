package devsoa.uploads.roots;

import devsoa.uploads.RootModel;
import devsoa.uploads.index.ClassDeclaration;
import devsoa.uploads.index.SourceFile;
import java.util.List;

/** What came of looking for the root. */
public sealed interface RootSelection {
  /**
   * There is one.
   *
   * @param copies the files that it may be taken from; several only if they read the same
   */
  record Chosen(RootModel root, List<ClassDeclaration> copies) implements RootSelection {}

  /**
   * There is none, or more than one.
   *
   * @param suspects files whose compile errors, if they have any, are the better explanation
   * @param anyWillDo whether the suspects are roots to choose from, so that one may be broken
   */
  record Refused(String problem, List<SourceFile> suspects, boolean anyWillDo)
      implements RootSelection {}
}
