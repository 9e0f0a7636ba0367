package devsoa.protocol;

/**
 * The unit that a link between two servers transmits. A link cuts each {@link Frame} into pieces,
 * which it numbers from 1 in each direction, and keeps each piece until it is acknowledged.
 */
public sealed interface LinkPacket {
  /** How many pieces the packet's sender has received. This acknowledges them. */
  long received();

  /** A part of an encoded frame; {@code last} marks the frame's final part. */
  record Piece(long received, long number, boolean last, OpaqueBytes bytes) implements LinkPacket {}

  /**
   * An acknowledgement without data, which also serves as the heartbeat.
   *
   * @param sent how many pieces the packet's sender has sent
   */
  record Ack(long received, long sent) implements LinkPacket {}
}
