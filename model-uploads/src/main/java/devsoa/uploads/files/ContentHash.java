package devsoa.uploads.files;

import devsoa.uploads.Upload;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Hashes a sequence of values to the first 128 bits of their SHA-256. */
public final class ContentHash {
  private final MessageDigest sha;

  public ContentHash() {
    try {
      sha = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("Every Java platform has SHA-256.", e);
    }
  }

  public static String of(Upload upload) {
    var digest = new ContentHash().add(upload.name()).add(String.valueOf(upload.encoding()));
    upload.files().forEach(file -> digest.add(file.path()).add(file.content()));
    return digest.hex();
  }

  public static boolean isHex(String name) {
    return name.length() == 32 && name.chars().allMatch(c -> "0123456789abcdef".indexOf(c) >= 0);
  }

  public ContentHash add(String text) {
    return add(text.getBytes(StandardCharsets.UTF_8));
  }

  public ContentHash add(byte[] bytes) {
    sha.update(ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
    sha.update(bytes);
    return this;
  }

  public String hex() {
    return HexFormat.of().formatHex(sha.digest(), 0, 16);
  }
}
