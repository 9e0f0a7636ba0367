package devsoa.worker.protocol;

/** Writes and reads the values of one type. */
interface Codec {
  void write(Sink sink, Object value);

  Object read(Source source) throws DamagedFrame;
}
