package devsoa.swing.widgets;

import java.util.Optional;
import javax.swing.JComponent;

/** A part of the window that shows some state. */
public interface View {
  JComponent component();

  /** Shows the state as it is now. It is called often, and does little if nothing has changed. */
  void refresh();

  /** What to paint for an exported picture, if this view has one. */
  default Optional<JComponent> exportableComponent() {
    return Optional.empty();
  }
}
