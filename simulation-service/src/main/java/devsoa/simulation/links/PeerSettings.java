package devsoa.simulation.links;

import devsoa.wsdl.SoapClients;

/**
 * Which other servers this server may call, and how.
 *
 * @param farmToken the credential that this server shows to its peers
 */
public record PeerSettings(
    PermittedPeers peers, SoapClients soapClients, String farmToken, LinkTransport mode) {}
