package devsoa.experiments.cluster;

import devsoa.main.storage.JsonCodec;
import java.io.IOException;
import java.io.NotSerializableException;
import org.apache.pekko.serialization.SerializerWithStringManifest;

/**
 * Writes {@link TrialMessage} messages as JSON. It can make no other class, whatever it is sent.
 */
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
    for (Class<?> kind : TrialMessage.class.getPermittedSubclasses()) {
      if (kind.getSimpleName().equals(manifest)) {
        try {
          return JsonCodec.parse(bytes, kind);
        } catch (IOException e) {
          throw new NotSerializableException("A damaged " + manifest + ": " + e.getMessage());
        }
      }
    }
    throw new NotSerializableException("There is no message called " + manifest);
  }
}
