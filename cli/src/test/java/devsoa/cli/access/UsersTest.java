package devsoa.cli.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import devsoa.client.DevsoaException;
import devsoa.client.Home;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UsersTest {

  @TempDir Path folder;

  private Path file() {
    return folder.resolve("users");
  }

  private static String basic(String pair) {
    return "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8));
  }

  @Test
  void onlyTheHashOfATokenIsStoredAndOnlyItsOwnerReadsThat() throws IOException {
    String token = new Users(file()).add("user1");

    assertThat(Files.readString(file())).startsWith("user1 sha256:").doesNotContain(token);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file())))
        .isEqualTo("rw-------");
  }

  @Test
  void aServerNoticesUsersThatAnotherProcessAddsAndRemoves() {
    Users server = new Users(file());
    assertThat(server.holderOf("anything")).isEmpty();

    String token = new Users(file()).add("user1");
    assertThat(server.holderOf(token)).contains("user1");

    new Users(file()).remove("user1");
    assertThat(server.holderOf(token)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"owner", "", "../x", "a b", "a\nb", "User1", "user1"})
  void aNameThatIsTakenOrUnsafeIsRefused(String name) {
    Users users = new Users(file());
    users.add("user1");

    assertThatThrownBy(() -> users.add(name)).isInstanceOf(DevsoaException.class);
    assertThat(users.names()).containsExactly("user1");
  }

  @Test
  void theTokenAloneTellsWhoCallsAndOnlyTheFarmsHasItsRole() {
    Users users = new Users(file());
    String token = users.add("user1");
    Gate gate = new Gate("fa:rm", users);

    assertThat(gate.admit(basic("owner:" + token))).contains(new Gate.Caller("user1", false));
    assertThat(gate.admit(basic(":fa:rm"))).contains(new Gate.Caller("owner", true));
    assertThat(gate.admit(basic(token + ":"))).isEmpty();
    assertThat(gate.admit(basic("user1:" + Tokens.hash(token)))).isEmpty();
    assertThat(gate.admit(null)).isEmpty();
  }

  @Property(seed = "5", tries = 500)
  void aDamagedHeaderAdmitsOnlyIfItStillHoldsTheToken(@ForAll Random random) {
    Gate gate = new Gate("the-token-itself", new Users(Path.of("no such file")));
    byte[] header = basic("name:the-token-itself").getBytes(UTF_8);
    header[random.nextInt(header.length)] = (byte) random.nextInt(256);
    String damaged = new String(header, 0, header.length - random.nextInt(3), UTF_8);

    if (gate.admit(damaged).isPresent()) {
      assertThat(new String(Base64.getMimeDecoder().decode(damaged.substring(6)), UTF_8))
          .endsWith(":the-token-itself");
    }
  }

  @Test
  void aDamagedUsersFileAdmitsNoStrangerAndNamesItsLine() throws IOException {
    new Users(file()).add("user1");
    byte[] whole = Files.readAllBytes(file());
    Random random = new Random(6);
    for (int i = 0; i < 200; i++) {
      byte[] damaged = Arrays.copyOf(whole, whole.length - random.nextInt(4));
      damaged[random.nextInt(damaged.length)] = (byte) random.nextInt(256);
      Files.write(file(), damaged);
      try {
        assertThat(new Users(file()).holderOf("")).isEmpty();
      } catch (DevsoaException e) {
        assertThat(e).hasMessageMatching(".*users:\\d+: .*");
      }
    }
  }

  @Test
  void serversThatStartTogetherAgreeOnOnePrivateToken() throws IOException {
    Home home = new Home(Map.of("DEVSOA_HOME", folder.resolve("home").toString()));
    AtomicInteger made = new AtomicInteger();

    Set<String> tokens =
        IntStream.range(0, 8)
            .parallel()
            .mapToObj(i -> Tokens.ofOwner(home, file -> made.incrementAndGet()))
            .collect(Collectors.toSet());

    assertThat(tokens).containsExactly(home.localToken().orElseThrow());
    assertThat(made).hasValue(1);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(home.tokenFile())))
        .isEqualTo("rw-------");
  }
}
