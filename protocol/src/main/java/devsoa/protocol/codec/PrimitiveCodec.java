package devsoa.protocol.codec;

import devsoa.protocol.OpaqueBytes;

/** The codecs of numbers, booleans, strings and bytes. */
enum PrimitiveCodec implements TypeCodec {
  BOOLEAN(boolean.class, Boolean.class),
  INT(int.class, Integer.class),
  LONG(long.class, Long.class),
  DOUBLE(double.class, Double.class),
  TEXT(String.class, String.class),
  BYTES(OpaqueBytes.class, OpaqueBytes.class);

  private final Class<?> plain;
  private final Class<?> boxed;

  PrimitiveCodec(Class<?> plain, Class<?> boxed) {
    this.plain = plain;
    this.boxed = boxed;
  }

  static PrimitiveCodec of(Class<?> type) {
    for (PrimitiveCodec codec : values()) {
      if (codec.plain == type || codec.boxed == type) {
        return codec;
      }
    }
    throw new IllegalArgumentException(type + " cannot be part of a frame");
  }

  @Override
  public void write(BinaryWriter sink, Object value) {
    switch (this) {
      case BOOLEAN -> sink.writeLong((Boolean) value ? 1 : 0);
      case INT, LONG -> sink.writeLong(((Number) value).longValue());
      case DOUBLE -> sink.writeDouble((Double) value);
      case TEXT -> sink.writeString((String) value);
      case BYTES -> sink.bytes(((OpaqueBytes) value).array());
    }
  }

  @Override
  public Object read(BinaryReader source) throws DamagedFrameException {
    return switch (this) {
      case BOOLEAN -> Boolean.valueOf(source.readIndex(2) == 1);
      case INT -> Integer.valueOf((int) source.readLong());
      case LONG -> Long.valueOf(source.readLong());
      case DOUBLE -> Double.valueOf(source.readDouble());
      case TEXT -> source.readString();
      case BYTES -> new OpaqueBytes(source.bytes());
    };
  }
}
