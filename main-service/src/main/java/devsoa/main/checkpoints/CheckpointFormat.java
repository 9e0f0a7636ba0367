package devsoa.main.checkpoints;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.EnumNamingStrategies;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.HexFormat;
import java.util.zip.CRC32;

/**
 * The layout of a checkpoint file, which is a zip. The zip's comment ends with a checksum of all
 * the bytes before that checksum, because the entries' own checksums do not cover their names.
 */
final class CheckpointFormat {
  static final String KIND = "devsoa-checkpoint";

  /** Raise it when a build writes something that earlier builds would misread. */
  static final int VERSION = 1;

  static final String RECIPE = "recipe.json";
  static final String MODEL_FOLDER = "model/";
  static final String RECORDING = "recording.jsonl";
  static final String SNAPSHOT_HEADER = "snapshot.json";
  static final String SNAPSHOT = "snapshot.bin";

  static final String COMMENT_PREFIX = KIND + " crc32=";
  static final int CHECKSUM_LENGTH = 8;

  /** Refuses a missing or null field, and ignores those that a later release may add. */
  static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(SerializationFeature.INDENT_OUTPUT)
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .defaultSetterInfo(JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL))
          .enumNamingStrategy(EnumNamingStrategies.LOWER_CAMEL_CASE)
          .build();

  private CheckpointFormat() {}

  /** Computes the checksum that ends the file, and leaves the file's position just before it. */
  static byte[] checksum(RandomAccessFile file) throws IOException {
    CRC32 checksum = new CRC32();
    byte[] buffer = new byte[1 << 16];
    file.seek(0);
    for (long left = file.length() - CHECKSUM_LENGTH; left > 0; left -= buffer.length) {
      int length = (int) Math.min(left, buffer.length);
      file.readFully(buffer, 0, length);
      checksum.update(buffer, 0, length);
    }
    return HexFormat.of().toHexDigits((int) checksum.getValue()).getBytes(US_ASCII);
  }
}
