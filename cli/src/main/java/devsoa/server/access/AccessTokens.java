package devsoa.server.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import devsoa.client.UserEnvironment;
import devsoa.client.errors.DevsoaException;
import java.io.IOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.function.Consumer;

/** Makes tokens, and the hashes that stand for them on disk. */
public final class AccessTokens {

  private AccessTokens() {}

  /** 256 random bits, as text that needs no quoting in a shell or a URL. */
  public static String create() {
    byte[] bits = new byte[32];
    new SecureRandom().nextBytes(bits);
    return HexFormat.of().formatHex(bits);
  }

  /** The credential of a server's owner and of its farm. The first start makes one. */
  public static String ofOwner(UserEnvironment home, Consumer<Path> onCreated) {
    return home.givenToken()
        .or(home::localToken)
        .orElseGet(
            () -> {
              try {
                if (OwnerOnlyFiles.createIfAbsent(home.tokenFile(), create() + "\n")) {
                  onCreated.accept(home.tokenFile());
                }
              } catch (IOException e) {
                throw DevsoaException.file("write a token to", home.tokenFile(), e);
              }
              return home.localToken().orElseThrow();
            });
  }

  /** A user's token is random and long, so a fast hash without salt gives nothing away. */
  static String hash(String token) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(token.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256.", e);
    }
  }
}
