package devsoa.simulation.host;

import devsoa.simulation.links.LinkTransport;

class WebSocketRemotePartitionTest extends RemotePartitionTest {
  WebSocketRemotePartitionTest() {
    super(LinkTransport.AUTO);
  }
}
