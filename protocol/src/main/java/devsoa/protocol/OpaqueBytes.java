package devsoa.protocol;

import java.util.Arrays;

/**
 * Bytes that a frame carries without decoding them. The array is not copied, and must not change.
 */
public final class OpaqueBytes {
  public static final OpaqueBytes EMPTY = new OpaqueBytes(new byte[0]);

  private final byte[] array;

  public OpaqueBytes(byte[] array) {
    this.array = array;
  }

  public byte[] array() {
    return array;
  }

  public int length() {
    return array.length;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof OpaqueBytes bytes && Arrays.equals(array, bytes.array);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(array);
  }

  @Override
  public String toString() {
    return array.length + " bytes";
  }
}
