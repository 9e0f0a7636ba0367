package devsoa.swing.tabs;

import devsoa.swing.state.DesktopController;
import devsoa.swing.widgets.EmptyStatePanel;
import devsoa.swing.widgets.View;
import java.util.Optional;
import javax.swing.JComponent;
import org.jspecify.annotations.Nullable;

/** The content of one tab of the main window. */
public abstract class TabView extends EmptyStatePanel implements View {
  protected final DesktopController controller;
  private @Nullable JComponent picture;

  protected TabView(DesktopController controller) {
    this.controller = controller;
  }

  protected final void setPicture(JComponent component) {
    picture = component;
  }

  /** The component to paint when the user exports a picture, if this tab is showing one. */
  public Optional<JComponent> picture() {
    return Optional.ofNullable(picture).filter(JComponent::isShowing);
  }
}
