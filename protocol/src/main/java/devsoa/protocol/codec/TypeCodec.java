package devsoa.protocol.codec;

/** Writes and reads the values of one type. */
interface TypeCodec {
  void write(BinaryWriter sink, Object value);

  Object read(BinaryReader source) throws DamagedFrameException;
}
