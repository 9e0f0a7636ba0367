package devsoa.swing.record;

/** Where values come from: an output port, or with an empty port a component's phase. */
public record Source(String component, String port) {
  public static Source phaseOf(String component) {
    return new Source(component, "");
  }

  public boolean isPhase() {
    return port.isEmpty();
  }

  /** As a plot is titled: without the root's name, which every path starts with. */
  @Override
  public String toString() {
    return component.substring(component.indexOf('/') + 1) + " · " + (isPhase() ? "phase" : port);
  }
}
