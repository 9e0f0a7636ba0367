package devsoa.main.restart;

import static java.nio.charset.StandardCharsets.US_ASCII;

import devsoa.main.storage.JsonCodec;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32C;

/**
 * Reads and writes the two files of a {@link RunJournal}.
 *
 * <p>The journal has one JSON line for the request, and one for each entry. The state file has one
 * line: a checksum and the {@link RestartState}. That line is overwritten in place by one write,
 * which commits the lines that were appended to the journal before it.
 *
 * <p>The class avoids file channels, which an interrupt would close during a write.
 */
final class JournalFiles {
  private static final int CHECKSUM_LENGTH = 8;

  /** What the files held at the last commit. */
  record Content(StoredRequest request, List<JournalEntry> entries, RestartState state) {}

  private final Path journalFile;
  private final Path stateFile;
  private final CRC32C journalChecksum = new CRC32C();

  JournalFiles(Path folder) {
    journalFile = folder.resolve("journal.jsonl");
    stateFile = folder.resolve("journal.state");
  }

  boolean exist() {
    return Files.exists(stateFile);
  }

  /**
   * Appends values to the journal, and then stores the state.
   *
   * @param sync whether to force both files to disk, so that they survive a power failure
   */
  void commit(List<?> values, RestartState state, boolean sync) throws IOException {
    if (!values.isEmpty()) {
      ByteArrayOutputStream lines = new ByteArrayOutputStream();
      values.forEach(value -> lines.writeBytes(JsonCodec.toLine(value)));
      write(journalFile, state.journalBytes, lines.toByteArray(), sync);
      journalChecksum.update(lines.toByteArray());
      state.journalBytes += lines.size();
      state.journalChecksum = journalChecksum.getValue();
    }
    byte[] json = JsonCodec.toLine(state);
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    line.writeBytes(checksumOf(json));
    line.writeBytes(json);
    write(stateFile, 0, line.toByteArray(), sync);
  }

  /**
   * Reads the files. Later commits continue from their content.
   *
   * @throws IOException with a clause that says what is wrong
   */
  Content read() throws IOException {
    RestartState state = readState();
    byte[] journal = Files.exists(journalFile) ? Files.readAllBytes(journalFile) : new byte[0];
    int committed = (int) Math.min(journal.length, state.journalBytes);
    journalChecksum.update(journal, 0, committed);
    if (committed < state.journalBytes || journalChecksum.getValue() != state.journalChecksum) {
      throw damaged(journalFile);
    }
    int end = endOfLine(journal, 0);
    StoredRequest request = JsonCodec.parse(Arrays.copyOf(journal, end), StoredRequest.class);
    List<JournalEntry> entries = new ArrayList<>();
    for (int start = end; start < committed; start = end) {
      end = endOfLine(journal, start);
      entries.add(JsonCodec.parse(Arrays.copyOfRange(journal, start, end), JournalEntry.class));
    }
    return new Content(request, entries, state);
  }

  /** What follows the first line is left from an earlier, longer line. */
  private RestartState readState() throws IOException {
    byte[] bytes = Files.readAllBytes(stateFile);
    int end = endOfLine(bytes, 0);
    if (end <= CHECKSUM_LENGTH) {
      throw damaged(stateFile);
    }
    byte[] json = Arrays.copyOfRange(bytes, CHECKSUM_LENGTH, end);
    if (!Arrays.equals(checksumOf(json), Arrays.copyOf(bytes, CHECKSUM_LENGTH))) {
      throw damaged(stateFile);
    }
    RestartState state = JsonCodec.parse(json, RestartState.class);
    if (state.format > RestartState.FORMAT) {
      throw new IOException("it was stored by a later release of devsoa");
    }
    return state;
  }

  void delete() throws IOException {
    Files.deleteIfExists(stateFile);
    Files.deleteIfExists(journalFile);
  }

  static IOException damaged(Path file) {
    return new IOException("its file " + file.getFileName() + " is damaged or incomplete");
  }

  /** The index after the next newline, or the length if there is none. */
  private static int endOfLine(byte[] bytes, int start) {
    int end = start;
    while (end < bytes.length && bytes[end] != '\n') {
      end++;
    }
    return Math.min(end + 1, bytes.length);
  }

  private static byte[] checksumOf(byte[] bytes) {
    CRC32C checksum = new CRC32C();
    checksum.update(bytes);
    return HexFormat.of().toHexDigits((int) checksum.getValue()).getBytes(US_ASCII);
  }

  private static void write(Path file, long offset, byte[] bytes, boolean sync) throws IOException {
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      out.seek(offset);
      out.write(bytes);
      if (sync) {
        out.getFD().sync();
      }
    }
  }
}
