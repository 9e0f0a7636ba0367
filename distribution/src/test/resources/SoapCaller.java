import devsoa.wsdl.ServerAddress;
import devsoa.wsdl.SoapClients;
import devsoa.wsdl.v1.GetIp;
import devsoa.wsdl.v1.SimulationPort;
import java.time.Duration;

/** The manual's example of a SOAP call from Java. It takes a server's address and a token. */
public class SoapCaller {
  public static void main(String[] args) throws Exception {
    try (SoapClients clients = new SoapClients()) {
      SimulationPort port =
          clients.connect(
              SimulationPort.class, ServerAddress.parse(args[0]), args[1], Duration.ofMinutes(1));
      System.out.println(port.getIp(new GetIp()).getAddress());
    }
  }
}
