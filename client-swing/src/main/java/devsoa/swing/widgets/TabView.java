package devsoa.swing.widgets;

import javax.swing.JComponent;

/** The view in a tab, which shows a placeholder while it has nothing to display. */
public abstract class TabView implements View {
  protected final EmptyStatePanel emptyState = new EmptyStatePanel();

  @Override
  public JComponent component() {
    return emptyState;
  }
}
