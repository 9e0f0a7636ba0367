package devsoa.simulation.host;

import devsoa.simulation.links.LinkTransport;

class SoapRemotePartitionTest extends RemotePartitionTest {
  SoapRemotePartitionTest() {
    super(LinkTransport.SOAP);
  }
}
