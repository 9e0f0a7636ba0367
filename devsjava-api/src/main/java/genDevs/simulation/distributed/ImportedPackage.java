package genDevs.simulation.distributed;

/** Java refuses to import a package that has no class. To distribute, use {@code devsoa run}. */
public interface ImportedPackage {}
