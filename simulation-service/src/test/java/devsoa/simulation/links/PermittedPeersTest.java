package devsoa.simulation.links;

import static devsoa.wsdl.ServerAddress.parse;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class PermittedPeersTest {
  private final PermittedPeers peers =
      new PermittedPeers(parse("127.0.0.1:1"), List.of(parse("https://b:2")));

  @Test
  void aPeerIsCalledAsItsOperatorWroteItSoTlsCannotBeDropped() {
    assertThat(peers.find(parse("http://b:2"))).contains(parse("https://b:2"));
  }

  @Test
  void anotherPortOrPathOnAPeersHostIsNoPeer() {
    assertThat(peers.find(parse("b:3"))).isEmpty();
    assertThat(peers.find(parse("https://b:2/other"))).isEmpty();
  }

  @Test
  void membersComeAndGoWhileListedPeersStay() {
    peers.setMembers(List.of(parse("c:3"), parse("localhost:1"), parse("b:2")));
    assertThat(peers.all()).containsExactly(peers.self(), parse("https://b:2"), parse("c:3"));
    peers.setMembers(List.of());
    assertThat(peers.all()).containsExactly(peers.self(), parse("https://b:2"));
  }
}
