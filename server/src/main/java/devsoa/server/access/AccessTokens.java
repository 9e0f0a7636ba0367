package devsoa.server.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import devsoa.common.DevsoaException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.HexFormat;

/** Creates access tokens, and the hashes that are stored in their place. */
public final class AccessTokens {

  private AccessTokens() {}

  /** 256 random bits, as text that needs no quoting in a shell or a URL. */
  public static String create() {
    byte[] bits = new byte[32];
    new SecureRandom().nextBytes(bits);
    return HexFormat.of().formatHex(bits);
  }

  /** Writes a new token to the file, unless the file exists. Returns whether it did. */
  public static boolean createFileIfAbsent(Path file) {
    try {
      return Files.notExists(file) && OwnerOnlyFiles.createIfAbsent(file, create() + "\n");
    } catch (IOException e) {
      throw DevsoaException.file("write a token to", file, e);
    }
  }

  /** A token is long and random, so a fast hash without salt is safe. */
  static String hash(String token) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(token.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256.", e);
    }
  }
}
