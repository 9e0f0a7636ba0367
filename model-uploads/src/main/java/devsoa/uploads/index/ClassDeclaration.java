package devsoa.uploads.index;

import devsoa.uploads.UploadPaths;
import devsoa.uploads.text.SourceOutline;

/** One file's declaration of a type. Other files may declare a type of the same name. */
public record ClassDeclaration(SourceFile file, SourceOutline.Type type) {
  /** The binary name. */
  public String className() {
    return file.qualify(type.name());
  }

  public String simpleName() {
    return type.topLevel() ? type.name() : type.name().substring(type.name().lastIndexOf('$') + 1);
  }

  public boolean matchesFileName() {
    return UploadPaths.nameOf(file.path()).equalsIgnoreCase(type.name() + ".java");
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof ClassDeclaration that
        && file.equals(that.file)
        && type.name().equals(that.type.name());
  }

  @Override
  public int hashCode() {
    return file.hashCode() * 31 + type.name().hashCode();
  }
}
