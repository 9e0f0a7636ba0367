package devsoa.worker.serialization;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;

/**
 * Copies from the first server the JVM settings that affect a model's output: the default locale
 * and time zone, and the system properties that the model's constructors set.
 */
final class JvmDefaultsCodec {
  private JvmDefaultsCodec() {}

  static void write(Output out, Map<String, String> properties) {
    out.writeString(Locale.getDefault().toLanguageTag());
    out.writeString(Locale.getDefault(Locale.Category.FORMAT).toLanguageTag());
    out.writeString(TimeZone.getDefault().getID());
    out.writeVarInt(properties.size(), true);
    properties.forEach(
        (name, value) -> {
          out.writeString(name);
          out.writeString(value);
        });
  }

  /** Sets only the defaults that differ, because a worker whose defaults changed is not reused. */
  static void read(Input in) {
    String locale = in.readString();
    if (!locale.equals(Locale.getDefault().toLanguageTag())) {
      Locale.setDefault(Locale.forLanguageTag(locale));
    }
    String format = in.readString();
    if (!format.equals(Locale.getDefault(Locale.Category.FORMAT).toLanguageTag())) {
      Locale.setDefault(Locale.Category.FORMAT, Locale.forLanguageTag(format));
    }
    String zone = in.readString();
    if (!zone.equals(TimeZone.getDefault().getID())) {
      TimeZone.setDefault(TimeZone.getTimeZone(zone));
    }
    for (int left = in.readVarInt(true); left > 0; left--) {
      System.setProperty(in.readString(), in.readString());
    }
  }
}
