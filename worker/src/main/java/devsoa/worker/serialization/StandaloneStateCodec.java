package devsoa.worker.serialization;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import devsoa.engine.Component;
import java.util.List;

/**
 * Writes and reads the parts of a {@link StandaloneState} that come before and after its
 * components. Users store these bytes, so every later release must read every version.
 *
 * <p>Version 0, of release 0.1.0, has only the components. It starts with their number, which is
 * never zero. Each later version starts with a zero byte and its number.
 */
final class StandaloneStateCodec {
  private static final int VERSION = 1;

  private StandaloneStateCodec() {}

  static void writeVersion(Output out) {
    out.writeByte(0);
    out.writeVarInt(VERSION, true);
  }

  static int readVersion(Input in) {
    if (in.readByte() != 0) {
      in.setPosition(0);
      return 0;
    }
    int version = in.readVarInt(true);
    if (version < 1 || version > VERSION) {
      throw new IllegalArgumentException("it is damaged, or comes from a later release of devsoa");
    }
    return version;
  }

  static void write(
      Output out, ObjectGraphWriter writer, HierarchyCodec hierarchy, StandaloneState state) {
    SavedStateCodec.writeSimulators(out, hierarchy, 0);
    out.writeString(state.stage().name());
    SavedStateCodec.writeTag(out, state.now());
    out.writeDouble(state.timeAdvance());
    SavedStateCodec.writeHistory(out, state.history());
    SavedStateCodec.writeInputs(out, writer, hierarchy, state.inputs());
  }

  static StandaloneState read(
      Input in, ObjectGraphReader reader, List<Component> components, int version) {
    if (version == 0) {
      return StandaloneState.uninitialized(components.get(0));
    }
    SavedStateCodec.readSimulators(in, components, 0);
    return new StandaloneState(
        components.get(0),
        StandaloneState.Stage.valueOf(in.readString()),
        SavedStateCodec.readTag(in),
        in.readDouble(),
        SavedStateCodec.readHistory(in, reader, components.size()),
        SavedStateCodec.readInputs(in, reader, components));
  }
}
