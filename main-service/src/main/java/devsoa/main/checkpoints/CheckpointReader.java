package devsoa.main.checkpoints;

import static devsoa.main.checkpoints.CheckpointFormat.JSON;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import devsoa.main.history.Checkpoint;
import devsoa.main.history.LiveInput;
import devsoa.main.history.Position;
import devsoa.main.history.RunHistory;
import devsoa.main.history.Snapshot;
import devsoa.main.requests.RequestRefusedException;
import devsoa.main.requests.RequestRefusedException.Reason;
import devsoa.uploads.Upload;
import devsoa.uploads.UploadLimits;
import devsoa.uploads.UploadedFile;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/**
 * Reads a file in the {@link CheckpointFormat}, which may come from anywhere. A file that is
 * damaged, foreign or too large gives a {@link RequestRefusedException}; an {@link IOException} is
 * a failure of the server's disk. The snapshot is copied, and never decoded.
 */
public final class CheckpointReader implements Closeable {
  /** The bound on the recipe, and on a replay's recording. */
  private static final long MAX_TEXT_BYTES = 128L << 20;

  private static final byte[] ZIP_SIGNATURE = {'P', 'K', 3, 4};

  private final Path file;
  private final ZipFile zip;
  private final UploadLimits modelLimits;
  private final long maxSnapshotBytes;

  CheckpointReader(Path file, UploadLimits modelLimits, long maxSnapshotBytes) throws IOException {
    this.file = file;
    this.modelLimits = modelLimits;
    this.maxSnapshotBytes = maxSnapshotBytes;
    try {
      zip = new ZipFile(file.toFile());
    } catch (ZipException | EOFException e) {
      throw damaged("it is cut short, or its list of entries cannot be read");
    }
  }

  /** Refuses a foreign file by its first bytes, so that the rest need not be uploaded. */
  static void checkBeginning(byte[] beginning) {
    int length = Math.min(beginning.length, ZIP_SIGNATURE.length);
    if (length == 0) {
      throw RequestRefusedException.usage("The file is empty, so it is not a checkpoint.");
    } else if (!Arrays.equals(beginning, 0, length, ZIP_SIGNATURE, 0, length)) {
      throw foreign();
    }
  }

  /** Checks every byte of the file. A file that was zipped again has only its entries checked. */
  void verify() throws IOException {
    try {
      String comment = Objects.requireNonNullElse(zip.getComment(), "");
      boolean ours = comment.startsWith(CheckpointFormat.COMMENT_PREFIX);
      if (ours && !matchesChecksum()) {
        throw damaged("its checksum does not match its content");
      }
      RunHistory history = recipe().history();
      if (!ours && !comment.isEmpty()) {
        throw damaged("its checksum cannot be read");
      }
      model();
      recording();
      if (hasSnapshot()) {
        snapshotHeader(history);
        copySnapshot(OutputStream.nullOutputStream());
      }
    } catch (IllegalArgumentException notUtf8) {
      throw damaged("its list of entries cannot be read");
    }
  }

  private boolean matchesChecksum() throws IOException {
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      byte[] computed = CheckpointFormat.checksum(in);
      byte[] stated = new byte[computed.length];
      in.readFully(stated);
      return Arrays.equals(computed, stated);
    }
  }

  public long size() {
    return file.toFile().length();
  }

  public Recipe recipe() throws IOException {
    if (zip.getEntry(CheckpointFormat.RECIPE) == null) {
      throw foreign();
    }
    JsonNode json = readJson(CheckpointFormat.RECIPE);
    if (!CheckpointFormat.KIND.equals(json.path("kind").textValue())) {
      throw foreign();
    }
    long format = json.path("format").asLong();
    if (format < 1) {
      throw damaged("its recipe has no format number");
    } else if (format > CheckpointFormat.VERSION) {
      throw RequestRefusedException.usage(
          "The checkpoint has format %d, and this server reads up to %d. Use a newer devsoa."
              .formatted(format, CheckpointFormat.VERSION));
    }
    Recipe recipe = convert(json, Recipe.class, CheckpointFormat.RECIPE);
    checkOrder(recipe.history());
    return recipe;
  }

  private static void checkOrder(RunHistory history) {
    Position previous = Position.START;
    for (LiveInput input : history.inputs()) {
      if (!inOrder(previous, input.injectedAt()) || !(input.time() >= 0)) {
        throw damaged("the inputs in its recipe are out of order");
      }
      previous = input.injectedAt();
    }
    if (!inOrder(previous, history.position())) {
      throw damaged("the position in its recipe is impossible");
    }
  }

  private static boolean inOrder(Position earlier, Position later) {
    return Double.isFinite(later.time())
        && earlier.iteration() <= later.iteration()
        && !later.tag().isBefore(earlier.tag());
  }

  public Upload model() throws IOException {
    Recipe recipe = recipe();
    List<? extends ZipEntry> entries =
        zip.stream()
            .filter(e -> e.getName().startsWith(CheckpointFormat.MODEL_FOLDER) && !e.isDirectory())
            .limit(modelLimits.maxFiles() + 1L)
            .toList();
    if (entries.isEmpty()) {
      throw damaged("it has no model");
    } else if (entries.size() > modelLimits.maxFiles()) {
      throw tooLarge("model", modelLimits.maxFiles() + " files (--max-files)");
    }
    List<UploadedFile> files = new ArrayList<>();
    long room = modelLimits.maxBytes();
    for (ZipEntry entry : entries) {
      if (entry.getSize() > room) {
        throw tooLarge("model", modelLimits.maxBytes() + " bytes (--max-upload)");
      }
      byte[] content = read(entry);
      room -= content.length;
      String path = entry.getName().substring(CheckpointFormat.MODEL_FOLDER.length());
      files.add(new UploadedFile(path, content));
    }
    String encoding = recipe.encoding().isEmpty() ? null : recipe.encoding();
    return new Upload(recipe.modelName(), files, encoding);
  }

  /** The recording, if the saved run was a replay. */
  public Optional<byte[]> recording() throws IOException {
    return zip.getEntry(CheckpointFormat.RECORDING) == null
        ? Optional.empty()
        : Optional.of(readText(CheckpointFormat.RECORDING));
  }

  public boolean hasSnapshot() {
    return zip.getEntry(CheckpointFormat.SNAPSHOT) != null;
  }

  /** The point from which the run goes on. Copies the snapshot, if there is one, to a file. */
  public Checkpoint extract(Path snapshotFile) throws IOException {
    Recipe recipe = recipe();
    Optional<Snapshot> snapshot = Optional.empty();
    if (hasSnapshot()) {
      snapshot = Optional.of(snapshotHeader(recipe.history()).withFile(snapshotFile));
      try (OutputStream out = new FileOutputStream(snapshotFile.toFile())) {
        copySnapshot(out);
      }
    }
    return new Checkpoint(recipe.history(), snapshot, recipe.whyNoSnapshot());
  }

  private SnapshotHeader snapshotHeader(RunHistory history) throws IOException {
    String name = CheckpointFormat.SNAPSHOT_HEADER;
    SnapshotHeader header = convert(readJson(name), SnapshotHeader.class, name);
    if (!inOrder(Position.START, header.position())
        || !inOrder(header.position(), history.position())
        || header.inputCount() < 0
        || header.inputCount() > history.inputs().size()) {
      throw damaged("its snapshot does not belong to its recipe");
    }
    return header;
  }

  private void copySnapshot(OutputStream out) throws IOException {
    ZipEntry entry = entry(CheckpointFormat.SNAPSHOT);
    if (entry.getSize() > maxSnapshotBytes) {
      throw tooLarge("snapshot", maxSnapshotBytes + " bytes (--max-checkpoints)");
    }
    copy(entry, out);
  }

  private JsonNode readJson(String name) throws IOException {
    byte[] text = readText(name);
    try {
      return JSON.readTree(text);
    } catch (IOException e) {
      throw damaged("its " + name + " is not JSON");
    }
  }

  private static <T> T convert(JsonNode json, Class<T> type, String name) {
    if (!json.isObject()) {
      throw damaged("its " + name + " is not a JSON object");
    }
    try {
      return JSON.treeToValue(json, type);
    } catch (JacksonException e) {
      String field =
          e instanceof JsonMappingException at && !at.getPath().isEmpty()
              ? at.getPath().get(0).getFieldName()
              : "content";
      throw damaged("its " + name + " has no valid " + field);
    }
  }

  private byte[] readText(String name) throws IOException {
    ZipEntry entry = entry(name);
    if (entry.getSize() > MAX_TEXT_BYTES) {
      throw tooLarge(name, (MAX_TEXT_BYTES >> 20) + " MiB");
    }
    return read(entry);
  }

  private ZipEntry entry(String name) {
    ZipEntry entry = zip.getEntry(name);
    if (entry == null) {
      throw damaged("it has no " + name);
    }
    return entry;
  }

  private byte[] read(ZipEntry entry) throws IOException {
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    copy(entry, content);
    return content.toByteArray();
  }

  /** Inflates no more than the entry's stated size, and verifies its checksum. */
  private void copy(ZipEntry entry, OutputStream out) throws IOException {
    CRC32 checksum = new CRC32();
    byte[] buffer = new byte[1 << 16];
    long left = entry.getSize();
    try (InputStream in = zip.getInputStream(entry)) {
      int length;
      while ((length = in.read(buffer)) >= 0 && (left -= length) >= 0) {
        checksum.update(buffer, 0, length);
        out.write(buffer, 0, length);
      }
    } catch (ZipException | EOFException e) {
      throw damaged("its " + entry.getName() + " cannot be unzipped");
    }
    if (left != 0 || checksum.getValue() != entry.getCrc()) {
      throw damaged("its " + entry.getName() + " fails its checksum");
    }
  }

  private static RequestRefusedException foreign() {
    return RequestRefusedException.usage(
        "The file is not a devsoa checkpoint, or its beginning is damaged. Give a file that"
            + " --checkpoint or `devsoa runs checkpoint` wrote.");
  }

  private static RequestRefusedException damaged(String how) {
    return RequestRefusedException.usage(
        "The checkpoint is damaged: "
            + how
            + ". Copy it again, as a binary file, or use an earlier one.");
  }

  private static RequestRefusedException tooLarge(String part, String limit) {
    return new RequestRefusedException(
        Reason.LIMIT,
        "The checkpoint's %s is over this server's limit of %s.".formatted(part, limit));
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
