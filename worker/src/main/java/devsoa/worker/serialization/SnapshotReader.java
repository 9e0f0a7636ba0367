package devsoa.worker.serialization;

import com.esotericsoftware.kryo.io.Input;
import devsoa.api.KernelBridge;
import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.ModelNetwork;
import devsoa.worker.reflection.ClassLayoutCache;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Joins the parts that each partition's {@link SnapshotWriter} wrote into one whole model. Each
 * atomic keeps the number of the partition that it was in.
 */
final class SnapshotReader {
  private final ClassLayoutCache layouts;
  private final ObjectGraphReader reader;
  private final StaticFieldMerger statics;
  private List<Component> components = List.of();
  private SharedConstants constants = SharedConstants.NONE;

  SnapshotReader(ClassLayoutCache layouts) {
    this.layouts = layouts;
    reader = new ObjectGraphReader(layouts, ModelKryo.Strings.AS_THEY_ARE);
    statics = new StaticFieldMerger(layouts, reader);
  }

  /** Must be called before any class of the model is loaded. */
  RestoredModel read(List<byte[]> parts) {
    List<Input> heads = parts.stream().map(Input::new).toList();
    for (Input head : heads) {
      // A run's other servers may have another JDK, as they may when the run starts.
      BuildIdentity.requireSame(head, /* checksJdk= */ head == heads.get(0));
      layouts.classes().skipInitializers(StaticFieldsCodec.readClassNames(head));
      JvmDefaultsCodec.read(head);
    }
    components = HierarchyCodec.read(heads.get(0));
    ModelNetwork network = new ModelNetwork(components.get(0), 0);
    List<List<Component>> saved = heads.stream().map(this::allocateModels).toList();
    List<SavedState> states = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      int partition = i;
      states.add(
          reader.readWithoutRehashing(
              parts.get(partition),
              constants,
              in -> {
                in.setPosition(heads.get(partition).position());
                return readBody(in, network, partition, saved.get(partition));
              }));
    }
    // A key's hash may depend on the fields of a component of a later partition.
    reader.rehashTables();
    return new RestoredModel(network, states.stream().reduce(SavedState::plus).orElseThrow());
  }

  private List<Component> allocateModels(Input head) {
    List<Class<?>> classes = new ArrayList<>();
    List<Component> saved = new ArrayList<>();
    for (int left = head.readVarInt(true); left > 0; left--) {
      Component component = components.get(head.readVarInt(true));
      int number = head.readVarInt(true);
      if (number == classes.size()) {
        classes.add(load(head.readString()));
      }
      component.setModel(ObjectGraphReader.allocateModel(classes.get(number), component));
      saved.add(component);
    }
    return saved;
  }

  private Class<?> load(String className) {
    try {
      return Class.forName(className, false, layouts.classes());
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  private SavedState readBody(
      Input in, ModelNetwork network, int partition, List<Component> saved) {
    reader.resolveIn(network, components);
    if (partition == 0) {
      network.restore(SavedStateCodec.readHistory(in, reader, components.size()));
      constants = SharedConstants.read(reader);
    }
    statics.readUnowned(StaticFieldsCodec.readFieldNames(in, reader));
    statics.readOwned(StaticFieldsCodec.readFieldNames(in, reader));
    for (Component component : saved) {
      Object model = Objects.requireNonNull(component.model());
      reader.readState(model);
      if (component instanceof Atomic atomic) {
        KernelBridge.install(atomic, model);
      }
    }
    return SavedStateCodec.read(in, reader, components, partition);
  }
}
