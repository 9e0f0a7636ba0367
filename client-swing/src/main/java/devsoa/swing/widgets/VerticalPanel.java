package devsoa.swing.widgets;

import static com.formdev.flatlaf.util.UIScale.scale;

import java.awt.Component;
import java.awt.Dimension;
import java.awt.Insets;
import java.awt.Rectangle;
import javax.swing.JPanel;
import javax.swing.Scrollable;
import org.jspecify.annotations.Nullable;

/** Lays its components out from top to bottom at full width, so that text can wrap. */
public class VerticalPanel extends JPanel implements Scrollable {
  private final int gap;
  private @Nullable Component stretched;

  @SuppressWarnings("this-escape") // No subclass overrides the methods called here.
  public VerticalPanel(int gap, Component... components) {
    super(null);
    this.gap = scale(gap);
    setOpaque(false);
    addAll(components);
  }

  protected final void addAll(Component... components) {
    for (Component component : components) {
      add(component);
    }
  }

  /** Gives one component all the remaining height. */
  public void stretch(Component component) {
    stretched = component;
  }

  private int heightOf(Component component) {
    int width = getWidth() - getInsets().left - getInsets().right;
    if (width > 0 && component.getWidth() != width) {
      component.setSize(width, Math.max(1, component.getHeight()));
    }
    return component.getPreferredSize().height;
  }

  @Override
  public Dimension getPreferredSize() {
    Insets insets = getInsets();
    int height = 0;
    for (Component component : getComponents()) {
      height += component.isVisible() ? heightOf(component) + gap : 0;
    }
    int width = isPreferredSizeSet() ? super.getPreferredSize().width : scale(120);
    return new Dimension(width, Math.max(0, height - gap) + insets.top + insets.bottom);
  }

  @Override
  public void doLayout() {
    Insets insets = getInsets();
    int remaining = Math.max(0, getHeight() - getPreferredSize().height);
    int y = insets.top;
    for (Component component : getComponents()) {
      if (component.isVisible()) {
        int height = heightOf(component) + (component.equals(stretched) ? remaining : 0);
        component.setBounds(insets.left, y, getWidth() - insets.left - insets.right, height);
        y += height + gap;
      }
    }
  }

  @Override
  public Dimension getPreferredScrollableViewportSize() {
    return getPreferredSize();
  }

  @Override
  public int getScrollableUnitIncrement(Rectangle visible, int orientation, int direction) {
    return scale(20);
  }

  @Override
  public int getScrollableBlockIncrement(Rectangle visible, int orientation, int direction) {
    return visible.height;
  }

  @Override
  public boolean getScrollableTracksViewportWidth() {
    return true;
  }

  @Override
  public boolean getScrollableTracksViewportHeight() {
    return getParent() != null && getParent().getHeight() > getPreferredSize().height;
  }
}
