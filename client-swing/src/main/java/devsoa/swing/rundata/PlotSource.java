package devsoa.swing.rundata;

/** An output port of a component or, if {@code port} is empty, the component's phase. */
public record PlotSource(String component, String port) {
  public static PlotSource phaseOf(String component) {
    return new PlotSource(component, "");
  }

  public boolean isPhase() {
    return port.isEmpty();
  }

  /** The title of a plot. It omits the root's name, with which every path starts. */
  @Override
  public String toString() {
    return component.substring(component.indexOf('/') + 1) + " · " + (isPhase() ? "phase" : port);
  }
}
