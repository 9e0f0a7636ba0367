package devsoa.worker.run;

import devsoa.engine.Change;
import devsoa.engine.Component;
import devsoa.engine.Network;
import devsoa.engine.Tag;
import devsoa.engine.TaggedChange;
import devsoa.worker.protocol.Bytes;
import devsoa.worker.protocol.Failure;
import devsoa.worker.protocol.Injection;
import devsoa.worker.protocol.PackedChange;
import devsoa.worker.protocol.Refusal;
import devsoa.worker.protocol.Request;
import devsoa.worker.protocol.Value;
import devsoa.worker.transfer.Transfer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Values and structure changes on their way into and out of a running share. */
final class Cargo {
  /** Where either kernel takes outside input. */
  interface Inlet {
    void inject(Tag tag, Component component, String port, Object value);
  }

  private final Network network;
  private final Transfer transfer;
  private final Journal journal;
  private final int servers;

  Cargo(Network network, Transfer transfer, Journal journal, int servers) {
    this.network = network;
    this.transfer = transfer;
    this.journal = journal;
    this.servers = servers;
  }

  Value encode(Object value) {
    return journal.quietly(() -> transfer.encode(value, network));
  }

  /** For a recording, which another run will read. */
  Value encodeToKeep(Object value) {
    return journal.quietly(() -> transfer.encodeToKeep(value, network));
  }

  Object decode(Value value) {
    return journal.quietly(() -> transfer.decode(value, network));
  }

  /** Outside input is made on every server, and must have the same hash on each. */
  Object decodeGiven(Value value) {
    int hash = value.hash() != 0 ? value.hash() : (value.text().hashCode() & Integer.MAX_VALUE) | 1;
    return decode(new Value(value.kind(), value.text(), hash, value.bytes()));
  }

  /** Passes outside input on, with its component found and its value made. */
  void inject(Request.Inject given, Inlet kernel) {
    kernel.inject(given.tag(), below(given.component()), given.port(), decodeGiven(given.value()));
  }

  /** The same for the input that a run is started with. */
  void injectAll(List<Injection> injections, Inlet kernel) {
    for (Injection given : injections) {
      Tag tag = Tag.at(given.time().orElse(0.0));
      inject(new Request.Inject(tag, given.component(), given.port(), given.value()), kernel);
    }
  }

  /** The component at a path below the root, for something that a user asked for. */
  Component below(String path) {
    Component root = network.root();
    Component found = path.isEmpty() ? root : network.find(root.name() + "/" + path);
    if (found == null) {
      throw new Refusal(
          Failure.Blame.USAGE,
          root.name() + " has no component " + path + ". Give its path below the root, as a/b.");
    }
    return found;
  }

  /** Keeps a new component here if it cannot go where the model asked. */
  void settle(TaggedChange tagged) {
    if (servers > 1 && tagged.change() instanceof Change.Add add) {
      journal.quietly(
          () -> {
            transfer.settleAdded(network, add.child(), journal::warn);
            return add;
          });
    }
  }

  /** Packs a change, with a new component's parcels for the wanted servers. */
  PackedChange pack(TaggedChange tagged, IntPredicate wanted) {
    Change change = tagged.change();
    PackedChange.Body body;
    if (change instanceof Change.Add add) {
      List<Bytes> parcels = new ArrayList<>();
      for (int i = 0; i < servers; i++) {
        int server = i;
        parcels.add(
            wanted.test(server)
                ? journal.quietly(() -> transfer.packAdded(network, add.child(), server))
                : Bytes.EMPTY);
      }
      body = new PackedChange.Add(add.parent(), add.firstId(), parcels);
    } else if (change instanceof Change.Remove remove) {
      body = new PackedChange.Remove(remove);
    } else if (change instanceof Change.Couple couple) {
      body = new PackedChange.Couple(couple);
    } else {
      body = new PackedChange.Declare((Change.Declare) change);
    }
    return new PackedChange(tagged.tag(), tagged.rank(), network.here(), body);
  }

  TaggedChange unpack(PackedChange packed) {
    PackedChange.Body body = packed.body();
    Change change;
    if (body instanceof PackedChange.Add add) {
      change = new Change.Add(add.parent(), add.firstId(), new Parcel(add));
    } else if (body instanceof PackedChange.Remove remove) {
      change = remove.change();
    } else if (body instanceof PackedChange.Couple couple) {
      change = couple.change();
    } else {
      change = ((PackedChange.Declare) body).change();
    }
    return new TaggedChange(packed.tag(), packed.rank(), change);
  }

  private final class Parcel implements Supplier<Component> {
    private final PackedChange.Add add;
    private @Nullable Component child;

    Parcel(PackedChange.Add add) {
      this.add = add;
    }

    @Override
    public Component get() {
      if (child == null) {
        Bytes bytes = add.parcels().get(network.here());
        child = journal.quietly(() -> transfer.unpackAdded(network, bytes, add.parent()));
      }
      return child;
    }
  }
}
