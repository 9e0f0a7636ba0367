package devsoa.simulation.partitions;

import devsoa.simulation.FarmException;
import devsoa.simulation.workers.WrittenFile;
import devsoa.wsdl.ServerAddress;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The files that a model wrote, once its worker is dead. No other path can be read through this.
 */
public final class OutputFiles {
  private static final int CHUNK_BYTES = 1 << 20;

  private final List<WrittenFile> files;
  private final Map<String, Path> byName = new HashMap<>();
  private final ServerAddress server;

  OutputFiles(Map<WrittenFile, Path> found, ServerAddress server) {
    this.server = server;
    files = found.keySet().stream().sorted(Comparator.comparing(WrittenFile::path)).toList();
    found.forEach((file, path) -> byName.put(file.path(), path));
  }

  public List<WrittenFile> files() {
    return files;
  }

  /** The chunk of a file that starts at {@code offset}; empty at the file's end. */
  public byte[] read(String name, long offset) {
    Path path = byName.get(name);
    if (path == null || offset < 0) {
      throw FarmException.usage("The model wrote no such file on " + server + ": " + name);
    }
    try (SeekableByteChannel file = Files.newByteChannel(path, LinkOption.NOFOLLOW_LINKS);
        InputStream rest = Channels.newInputStream(file.position(offset))) {
      return rest.readNBytes(CHUNK_BYTES);
    } catch (IOException e) {
      throw new FarmException.ServerLost(
          "Server " + server + " cannot read " + name + ", which the model wrote (" + e + ").");
    }
  }
}
