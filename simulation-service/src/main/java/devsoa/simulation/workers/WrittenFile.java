package devsoa.simulation.workers;

/**
 * A file that a model made or changed in its working directory.
 *
 * @param path relative, with {@code /} between folders
 */
public record WrittenFile(String path, long size) {}
