package devsoa.engine;

import org.jspecify.annotations.Nullable;

/**
 * The services of the run that an atomic model can call from its own functions.
 *
 * <p>The {@code maker} of a structure change is the atomic that requests it. The changes of a step
 * take effect together at the next microstep, in the order of their makers' ranks. So a removed
 * model still makes a transition that is due now.
 */
public interface ModelContext {
  RunEnvironment settings();

  /** The model time of the current step. */
  double now();

  /** Gives an input to a model on the same server at the next microstep, with no coupling. */
  void sendDirect(Atomic sender, Atomic receiver, String port, Object value);

  /** Adds a row to the trace without sending a message, as plots do for their inputs. */
  void trace(Atomic self, String port, Object value);

  /** Whether the run maps the activity of that name to the real world. */
  boolean isRealActivity(String name);

  /** Shows a warning to the user. Repeats of a message are dropped. */
  void warn(String message);

  /**
   * Opens a channel through which another thread can give input to the receiver.
   *
   * @throws IllegalStateException unless the run is in real time
   */
  ExternalInput openExternalInput(Atomic receiver);

  /** The child of that name as {@code maker} sees it, its own pending changes included. */
  @Nullable Component find(Atomic maker, Coupled parent, String name);

  /**
   * Adds a component. Its atomics are initialized at once, and take part from the next microstep.
   *
   * @param server an address or a position from 1; null for the maker's own server
   */
  void add(Atomic maker, Coupled parent, Component child, @Nullable String server);

  /** Removes a component with all its couplings. */
  void remove(Atomic maker, Component component);

  /** Adds a coupling. The ends are related as for {@link Coupled#couple}. */
  void couple(Atomic maker, Component from, String fromPort, Component to, String toPort);

  void uncouple(Atomic maker, Component from, String fromPort, Component to, String toPort);

  void addPort(Atomic maker, Component component, Direction direction, String port);

  /** Removes a port with all its couplings. */
  void removePort(Atomic maker, Component component, Direction direction, String port);
}
