package devsoa.uploads;

import devsoa.uploads.text.Outline;

/** A type as one file declares it. Other files may declare a type of the same name. */
record Declaration(SourceFile file, Outline.Type type) {
  /** The binary name. */
  String className() {
    return file.qualify(type.name());
  }

  String simpleName() {
    return type.topLevel() ? type.name() : type.name().substring(type.name().lastIndexOf('$') + 1);
  }

  boolean namesItsFile() {
    return UploadPaths.nameOf(file.path()).equalsIgnoreCase(type.name() + ".java");
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Declaration that
        && file.equals(that.file)
        && type.name().equals(that.type.name());
  }

  @Override
  public int hashCode() {
    return file.hashCode() * 31 + type.name().hashCode();
  }
}
