package devsoa.engine;

import org.jspecify.annotations.Nullable;

/**
 * What an atomic model can ask of its run, from within its own functions.
 *
 * <p>Structure changes take effect together at the next microstep, in the order of their makers'
 * ranks. So a removed model still makes a transition that is due now.
 */
public interface ModelContext {
  KernelSettings settings();

  /** The model time of the step under way. */
  double now();

  /** Gives an input to a model on the same server at the next microstep, with no coupling. */
  void sendDirect(Atomic sender, Atomic receiver, String port, Object value);

  /** Puts a row in the trace without sending anything, as a plot does with what it is shown. */
  void trace(Atomic self, String port, Object value);

  /** Whether the run maps the activity of that name to the real world. */
  boolean isRealActivity(String name);

  /** Tells the user of something doubtful. Repeats of a message are dropped. */
  void warn(String message);

  /**
   * Opens a door for input from another thread.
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
