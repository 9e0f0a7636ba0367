package devsoa.main.storage;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * An append-only file of lines, with one writer and any number of concurrent readers. A cursor is a
 * byte offset, so the log keeps no state for a reader, and a reader can resume at any time. Readers
 * see only whole lines, also after a crash or a write that filled the disk.
 *
 * <p>The class avoids file channels, because interrupting one thread would close a channel for all.
 */
public final class AppendOnlyLog {
  private static final int BLOCK_BYTES = 64 * 1024;

  /**
   * Whole lines, and the cursor of the line after them.
   *
   * @param done whether the log is sealed and nothing follows
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Page(byte[] lines, long cursor, boolean done) {}

  /** A cursor that is not the start of a line. */
  public static final class InvalidCursorException extends IOException {
    InvalidCursorException(long cursor) {
      super("Cursor " + cursor + " is not one that this server gave: pass 0, or the last one.");
    }
  }

  private final Path file;
  private @Nullable RandomAccessFile writer;
  private long size;
  private boolean sealed;

  private AppendOnlyLog(Path file, RandomAccessFile writer, long size) {
    this.file = file;
    this.writer = writer;
    this.size = size;
  }

  /** Opens or creates a log for appending, and truncates an incomplete last line. */
  public static AppendOnlyLog open(Path file) throws IOException {
    RandomAccessFile writer = new RandomAccessFile(file.toFile(), "rw");
    try {
      long whole = endOfLastLine(writer);
      writer.setLength(whole);
      writer.seek(whole);
      return new AppendOnlyLog(file, writer, whole);
    } catch (IOException e) {
      writer.close();
      throw e;
    }
  }

  private static long endOfLastLine(RandomAccessFile in) throws IOException {
    for (long end = in.length(); end > 0; end -= BLOCK_BYTES) {
      long start = Math.max(0, end - BLOCK_BYTES);
      int whole = lengthOfWholeLines(readAt(in, start, (int) (end - start)));
      if (whole > 0) {
        return start + whole;
      }
    }
    return 0;
  }

  /** Appends whole lines. If the write fails, none of the lines is kept. */
  public void append(byte[] lines) throws IOException {
    append(lines, size -> {});
  }

  /**
   * Appends whole lines, and gives {@code commit} the log's new size before any reader can see
   * them. If either step fails, none of the lines is kept.
   */
  public synchronized void append(byte[] lines, LongConsumer commit) throws IOException {
    if (writer == null) {
      throw new IOException(file.getFileName() + " is closed");
    }
    try {
      writer.write(lines);
      commit.accept(size + lines.length);
    } catch (IOException | RuntimeException e) {
      writer.setLength(size);
      writer.seek(size);
      throw e;
    }
    size += lines.length;
    notifyAll();
  }

  /** Forces the appended lines to disk, so that they survive a power failure. */
  public synchronized void sync() throws IOException {
    if (writer != null) {
      writer.getFD().sync();
    }
  }

  /** Ends appending, closes the file and wakes waiting readers. The log can still be read. */
  public synchronized void seal() throws IOException {
    sealed = true;
    closeUnsealed();
  }

  /** Closes the file of a log that a later process will continue, so no page is its last. */
  public synchronized void closeUnsealed() throws IOException {
    RandomAccessFile open = writer;
    writer = null;
    notifyAll();
    if (open != null) {
      open.close();
    }
  }

  /**
   * Reads from a cursor, waiting for a line if there is none yet.
   *
   * @param maxBytes the page's size limit, which is doubled until the first line fits
   */
  public Page read(long cursor, int maxBytes, Duration timeout)
      throws IOException, InterruptedException {
    long end;
    boolean complete;
    synchronized (this) {
      long deadline = System.nanoTime() + timeout.toNanos();
      while (cursor == size && !sealed && deadline - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
      }
      end = size;
      complete = sealed;
    }
    byte[] lines = linesBetween(cursor, end, maxBytes);
    return new Page(lines, cursor + lines.length, complete && cursor + lines.length == end);
  }

  /** Passes all lines appended so far to {@code reader}, in blocks of whole lines. */
  public void scan(Consumer<byte[]> reader) throws IOException {
    long end;
    synchronized (this) {
      end = size;
    }
    for (long cursor = 0; cursor < end; ) {
      byte[] lines = linesBetween(cursor, end, BLOCK_BYTES);
      reader.accept(lines);
      cursor += lines.length;
    }
  }

  private byte[] linesBetween(long cursor, long end, int maxBytes) throws IOException {
    if (cursor < 0 || cursor > end) {
      throw new InvalidCursorException(cursor);
    }
    if (cursor == end) {
      return new byte[0];
    }
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      if (cursor > 0 && readAt(in, cursor - 1, 1)[0] != '\n') {
        throw new InvalidCursorException(cursor);
      }
      for (long length = maxBytes; ; length *= 2) {
        byte[] bytes = readAt(in, cursor, Math.toIntExact(Math.min(length, end - cursor)));
        int whole = lengthOfWholeLines(bytes);
        if (whole > 0) {
          return whole == bytes.length ? bytes : Arrays.copyOf(bytes, whole);
        }
      }
    }
  }

  private static byte[] readAt(RandomAccessFile in, long position, int length) throws IOException {
    byte[] bytes = new byte[length];
    in.seek(position);
    in.readFully(bytes);
    return bytes;
  }

  private static int lengthOfWholeLines(byte[] bytes) {
    int end = bytes.length;
    while (end > 0 && bytes[end - 1] != '\n') {
      end--;
    }
    return end;
  }
}
