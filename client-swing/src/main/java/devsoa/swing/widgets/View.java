package devsoa.swing.widgets;

import java.util.Optional;
import javax.swing.JComponent;

/** A Swing component that displays some of the client's state. */
public interface View {

  /** Displays the current state. Called often, so it must be cheap when nothing has changed. */
  void refresh();

  /** The component to paint when the user exports a picture, if this view has one. */
  default Optional<JComponent> exportableComponent() {
    return Optional.empty();
  }
}
