package devsoa.experiments.cluster;

import devsoa.main.storage.JsonCodec;
import java.io.IOException;
import java.io.NotSerializableException;
import org.apache.pekko.serialization.SerializerWithStringManifest;

/** Serializes a {@link TrialMessage} as JSON. No manifest can make it instantiate another class. */
public final class TrialMessageSerializer extends SerializerWithStringManifest {
  private static final int IDENTIFIER = 0xde5;

  @Override
  public int identifier() {
    return IDENTIFIER;
  }

  @Override
  public String manifest(Object message) {
    return message.getClass().getSimpleName();
  }

  @Override
  public byte[] toBinary(Object message) {
    return JsonCodec.toLine(message);
  }

  @Override
  public Object fromBinary(byte[] bytes, String manifest) throws NotSerializableException {
    for (Class<?> type : TrialMessage.class.getPermittedSubclasses()) {
      if (type.getSimpleName().equals(manifest)) {
        try {
          return JsonCodec.parse(bytes, type);
        } catch (IOException e) {
          throw new NotSerializableException("A damaged " + manifest + ": " + e.getMessage());
        }
      }
    }
    throw new NotSerializableException("There is no message called " + manifest);
  }
}
