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
public final class VerticalPanel extends JPanel implements Scrollable {
  private final int gap;
  private @Nullable Component stretched;

  public VerticalPanel(int gap, Component... parts) {
    super(null);
    this.gap = scale(gap);
    setOpaque(false);
    for (Component part : parts) {
      add(part);
    }
  }

  /** Gives one of the components the height that is left over. */
  public VerticalPanel stretching(Component part) {
    stretched = part;
    return this;
  }

  private int heightOf(Component part) {
    int width = getWidth() - getInsets().left - getInsets().right;
    if (width > 0 && part.getWidth() != width) {
      part.setSize(width, Math.max(1, part.getHeight()));
    }
    return part.getPreferredSize().height;
  }

  @Override
  public Dimension getPreferredSize() {
    Insets insets = getInsets();
    int height = 0;
    for (Component part : getComponents()) {
      height += part.isVisible() ? heightOf(part) + gap : 0;
    }
    int width = isPreferredSizeSet() ? super.getPreferredSize().width : scale(120);
    return new Dimension(width, Math.max(0, height - gap) + insets.top + insets.bottom);
  }

  @Override
  public void doLayout() {
    Insets insets = getInsets();
    int spare = Math.max(0, getHeight() - getPreferredSize().height);
    int y = insets.top;
    for (Component part : getComponents()) {
      if (part.isVisible()) {
        int height = heightOf(part) + (part.equals(stretched) ? spare : 0);
        part.setBounds(insets.left, y, getWidth() - insets.left - insets.right, height);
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
