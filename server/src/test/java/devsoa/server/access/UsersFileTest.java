package devsoa.server.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import devsoa.common.DevsoaException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Base64;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UsersFileTest {

  @TempDir Path folder;

  private Path file() {
    return folder.resolve("users");
  }

  private static String basic(String pair) {
    return "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8));
  }

  @Test
  void onlyTheHashOfATokenIsStoredAndOnlyItsOwnerReadsThat() throws IOException {
    String token = new UsersFile(file()).add("user1");

    assertThat(Files.readString(file())).startsWith("user1 sha256:").doesNotContain(token);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file())))
        .isEqualTo("rw-------");
  }

  @Test
  void aServerNoticesUsersThatAnotherProcessAddsAndRemoves() {
    UsersFile server = new UsersFile(file());
    assertThat(server.userWithToken("anything")).isEmpty();

    String token = new UsersFile(file()).add("user1");
    assertThat(server.userWithToken(token)).contains("user1");

    new UsersFile(file()).remove("user1");
    assertThat(server.userWithToken(token)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aFileThatAWindowsEditorSavedIsStillRead(String charset) throws IOException {
    String token = new UsersFile(file()).add("user1");
    Files.write(
        file(), ("\uFEFF" + Files.readString(file()).replace("\n", "\r\n")).getBytes(charset));

    assertThat(new UsersFile(file()).userWithToken(token)).contains("user1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE"})
  void aFileInUtf16NeedsNoByteOrderMark(String charset) throws IOException {
    String token = new UsersFile(file()).add("user1");
    Files.write(file(), Files.readString(file()).getBytes(charset));

    assertThat(new UsersFile(file()).userWithToken(token)).contains("user1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"owner", "", "../x", "a b", "a\nb", "User1", "user1"})
  void aNameThatIsTakenOrUnsafeIsRefused(String name) {
    UsersFile users = new UsersFile(file());
    users.add("user1");

    assertThatThrownBy(() -> users.add(name)).isInstanceOf(DevsoaException.class);
    assertThat(users.names()).containsExactly("user1");
  }

  @Test
  void theTokenAloneTellsWhoCallsAndOnlyTheFarmsHasItsRole() {
    UsersFile users = new UsersFile(file());
    String token = users.add("user1");
    Authenticator authenticator = new Authenticator("fa:rm", users);

    assertThat(authenticator.authenticate(basic("owner:" + token)))
        .contains(new Authenticator.Caller("user1", false));
    assertThat(authenticator.authenticate(basic(":fa:rm")))
        .contains(new Authenticator.Caller("owner", true));
    assertThat(authenticator.authenticate(basic(token + ":"))).isEmpty();
    assertThat(authenticator.authenticate(basic("user1:" + AccessTokens.hash(token)))).isEmpty();
    assertThat(authenticator.authenticate(null)).isEmpty();
  }

  @Property(seed = "5", tries = 500)
  void aDamagedHeaderAdmitsOnlyIfItStillHoldsTheToken(@ForAll Random random) {
    Authenticator authenticator =
        new Authenticator("the-token-itself", new UsersFile(Path.of("no such file")));
    byte[] header = basic("name:the-token-itself").getBytes(UTF_8);
    header[random.nextInt(header.length)] = (byte) random.nextInt(256);
    String damaged = new String(header, 0, header.length - random.nextInt(3), UTF_8);

    if (authenticator.authenticate(damaged).isPresent()) {
      assertThat(new String(Base64.getMimeDecoder().decode(damaged.substring(6)), UTF_8))
          .endsWith(":the-token-itself");
    }
  }

  @Test
  void aDamagedUsersFileAdmitsNoStrangerAndNamesItsLine() throws IOException {
    new UsersFile(file()).add("user1");
    byte[] whole = Files.readAllBytes(file());
    Random random = new Random(6);
    for (int i = 0; i < 200; i++) {
      byte[] damaged = Arrays.copyOf(whole, whole.length - random.nextInt(4));
      damaged[random.nextInt(damaged.length)] = (byte) random.nextInt(256);
      Files.write(file(), damaged);
      try {
        assertThat(new UsersFile(file()).userWithToken("")).isEmpty();
      } catch (DevsoaException e) {
        assertThat(e).hasMessageMatching(".*users:\\d+: .*");
      }
    }
  }

  @Test
  void serversThatStartTogetherAgreeOnOnePrivateToken() throws IOException {
    Path file = folder.resolve("home/token");

    long made =
        IntStream.range(0, 8).parallel().filter(i -> AccessTokens.createFileIfAbsent(file)).count();

    assertThat(made).isOne();
    assertThat(file).content().matches("[0-9a-f]{64}\n");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }
}
