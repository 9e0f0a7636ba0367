package devsoa.swing.rundata;

/** Where values come from: an output port, or with an empty port a component's phase. */
public record ValueSource(String component, String port) {
  public static ValueSource phaseOf(String component) {
    return new ValueSource(component, "");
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
