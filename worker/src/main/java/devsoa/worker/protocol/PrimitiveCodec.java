package devsoa.worker.protocol;

/** The codec of the types that are not made of others. */
enum PrimitiveCodec implements Codec {
  BOOLEAN(boolean.class, Boolean.class),
  INT(int.class, Integer.class),
  LONG(long.class, Long.class),
  DOUBLE(double.class, Double.class),
  TEXT(String.class, String.class),
  BYTES(Bytes.class, Bytes.class);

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
  public void write(Sink sink, Object value) {
    switch (this) {
      case BOOLEAN -> sink.number((Boolean) value ? 1 : 0);
      case INT, LONG -> sink.number(((Number) value).longValue());
      case DOUBLE -> sink.real((Double) value);
      case TEXT -> sink.text((String) value);
      case BYTES -> sink.bytes(((Bytes) value).array());
    }
  }

  @Override
  public Object read(Source source) throws DamagedFrame {
    return switch (this) {
      case BOOLEAN -> Boolean.valueOf(source.index(2) == 1);
      case INT -> Integer.valueOf((int) source.number());
      case LONG -> Long.valueOf(source.number());
      case DOUBLE -> Double.valueOf(source.real());
      case TEXT -> source.text();
      case BYTES -> new Bytes(source.bytes());
    };
  }
}
