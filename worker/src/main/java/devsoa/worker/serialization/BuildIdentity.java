package devsoa.worker.serialization;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import devsoa.api.KernelBridge;
import devsoa.engine.Atomic;
import devsoa.protocol.Reply;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/**
 * Identifies the code that wrote a snapshot. A snapshot holds the private fields of the API's and
 * the JDK's classes, so no other code may read it.
 */
final class BuildIdentity {
  private static final long CHECKSUM = checksum();

  private BuildIdentity() {}

  static void write(Output out) {
    out.writeLong(CHECKSUM);
    out.writeString(Runtime.version().toString());
  }

  static void requireSame(Input in, boolean checksJdk) {
    if (in.readLong() != CHECKSUM) {
      throw new NoSnapshotException("its snapshot is from another build of devsoa");
    }
    String jdk = in.readString();
    if (checksJdk && !jdk.equals(Runtime.version().toString())) {
      throw new NoSnapshotException(
          "its snapshot is from Java %s, and this server has %s".formatted(jdk, Runtime.version()));
    }
  }

  /** Covers the jars or class folders of the engine, the API, the protocol and the worker. */
  private static long checksum() {
    CRC32C crc = new CRC32C();
    for (Class<?> type : List.of(Atomic.class, KernelBridge.class, Reply.class, SavedState.class)) {
      try (Stream<Path> files =
          Files.walk(Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()))) {
        for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
          crc.update(Files.readAllBytes(file));
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      } catch (URISyntaxException e) {
        throw new IllegalStateException(e);
      }
    }
    return crc.getValue();
  }
}
