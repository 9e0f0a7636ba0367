package view.simView;

/** Java refuses to import a package that has no class. The viewer is {@code devsoa gui}. */
public interface ImportedPackage {}
