package devsoa.swing.widgets;

/** A Swing component that displays some of the client's state. */
public interface View {
  /** Displays the current state. Called often, so it must be cheap when nothing has changed. */
  void refresh();
}
