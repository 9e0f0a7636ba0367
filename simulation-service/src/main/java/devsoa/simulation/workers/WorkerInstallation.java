package devsoa.simulation.workers;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What a worker's JVM runs. Nothing of the server is on its class path. */
public record WorkerInstallation(String mainClass, List<Path> classPath, ClassDataArchive archive) {
  private static final String MAIN = "devsoa.worker.Worker";

  /** One class from each jar that a worker needs. */
  private static final List<String> LANDMARKS =
      List.of(
          MAIN,
          "devsoa.engine.message.Tag",
          "devsoa.protocol.Frame",
          "GenCol.entity",
          "com.esotericsoftware.kryo.Kryo",
          "com.esotericsoftware.minlog.Log",
          "com.esotericsoftware.reflectasm.FieldAccess",
          "org.objenesis.Objenesis",
          "org.objectweb.asm.ClassReader",
          "org.objectweb.asm.tree.ClassNode",
          "org.objectweb.asm.tree.analysis.Analyzer",
          "org.HdrHistogram.Histogram");

  public static WorkerInstallation installed() throws IOException {
    List<String> arguments = ManagementFactory.getRuntimeMXBean().getInputArguments();
    return new WorkerInstallation(MAIN, locate(LANDMARKS), ClassDataArchive.beside(arguments));
  }

  /** All that a worker reads of this installation. */
  public List<Path> files() {
    return Stream.concat(classPath.stream(), archive.readable().stream()).toList();
  }

  /** The jars, or class folders, that this server would load those classes from. */
  public static List<Path> locate(List<String> classNames) throws IOException {
    Set<Path> found = new LinkedHashSet<>();
    for (String name : classNames) {
      try {
        Class<?> type = Class.forName(name, false, WorkerInstallation.class.getClassLoader());
        found.add(Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()));
      } catch (ClassNotFoundException | URISyntaxException e) {
        throw new IOException("This installation of devsoa is incomplete: it lacks " + name, e);
      }
    }
    return List.copyOf(found);
  }
}
