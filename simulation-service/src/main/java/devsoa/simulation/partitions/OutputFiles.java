package devsoa.simulation.partitions;

import devsoa.simulation.FarmException;
import devsoa.simulation.workers.WrittenFile;
import devsoa.wsdl.ServerAddress;
import devsoa.wsdl.v1.FaultCode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;

/** The files that a dead worker's model wrote. Nothing else can be read through it. */
public final class OutputFiles {
  private static final int PIECE = 1 << 20;

  private final List<WrittenFile> files;
  private final Map<String, Path> byName = new HashMap<>();
  private final ServerAddress server;

  OutputFiles(Map<WrittenFile, Path> found, ServerAddress server) {
    this.server = server;
    files = found.keySet().stream().sorted(Comparator.comparing(WrittenFile::path)).toList();
    found.forEach((file, path) -> byName.put(file.path(), path));
  }

  /** Copies a file, given a way to read the piece at an offset. */
  static void copy(LongFunction<byte[]> pieces, OutputStream out) throws IOException {
    long offset = 0;
    for (byte[] piece = pieces.apply(0); piece.length > 0; piece = pieces.apply(offset)) {
      out.write(piece);
      offset += piece.length;
    }
  }

  public List<WrittenFile> files() {
    return files;
  }

  /** The piece of a file that starts at {@code offset}; empty at its end. */
  public byte[] read(String name, long offset) {
    Path path = byName.get(name);
    if (path == null || offset < 0) {
      throw new FarmException.Refused(
          FaultCode.WRONG_USAGE, "The model wrote no such file on " + server + ": " + name);
    }
    try (SeekableByteChannel file = Files.newByteChannel(path, LinkOption.NOFOLLOW_LINKS);
        InputStream rest = Channels.newInputStream(file.position(offset))) {
      return rest.readNBytes(PIECE);
    } catch (IOException e) {
      throw new FarmException.ServerLost(
          "Server " + server + " cannot read " + name + ", which the model wrote (" + e + ").");
    }
  }
}
