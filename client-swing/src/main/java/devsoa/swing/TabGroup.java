package devsoa.swing;

import static com.formdev.flatlaf.util.UIScale.scale;
import static java.util.Objects.requireNonNull;

import devsoa.swing.widgets.View;
import devsoa.swing.widgets.Widgets;
import java.awt.Dimension;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.swing.JComponent;
import javax.swing.JTabbedPane;

/** A tabbed pane of views, which refreshes only the selected view. */
final class TabGroup extends JTabbedPane implements View {
  private final Map<String, View> views = new LinkedHashMap<>();

  TabGroup(String name, Runnable onSelect) {
    Widgets.named(this, name).setTabLayoutPolicy(SCROLL_TAB_LAYOUT);
    setMinimumSize(new Dimension(0, scale(120)));
    addChangeListener(
        event -> {
          refresh();
          onSelect.run();
        });
  }

  <V extends JComponent & View> void addView(String title, V view) {
    views.put(title, view);
    addTab(title, view);
  }

  List<String> titles() {
    return List.copyOf(views.keySet());
  }

  void select(String title) {
    if (views.containsKey(title)) {
      setSelectedIndex(titles().indexOf(title));
    }
  }

  String selected() {
    return titles().get(getSelectedIndex());
  }

  /** Shows a count beside a tab's title, unless the count is 0. */
  void setCount(String title, int count) {
    setTitleAt(titles().indexOf(title), count == 0 ? title : title + " (" + count + ")");
  }

  private View selectedView() {
    return requireNonNull(views.get(selected()));
  }

  @Override
  public void refresh() {
    selectedView().refresh();
  }

  @Override
  public Optional<JComponent> exportableComponent() {
    return selectedView().exportableComponent().filter(JComponent::isShowing);
  }
}
