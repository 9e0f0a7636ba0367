package devsoa.swing;

import com.formdev.flatlaf.FlatLaf;
import devsoa.swing.state.BundledExample;
import devsoa.swing.state.DesktopController;
import devsoa.swing.widgets.ChangeDetector;
import devsoa.swing.widgets.Theme;
import devsoa.swing.widgets.View;
import devsoa.swing.widgets.Widgets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javax.swing.JCheckBoxMenuItem;
import javax.swing.JMenu;
import javax.swing.JMenuBar;
import javax.swing.JMenuItem;

/** The menu bar, which makes every action available from the keyboard. */
final class MainMenuBar extends JMenuBar implements View {
  private final DesktopController controller;
  private final JMenu recent = new JMenu("Open recent");
  private final List<MenuAction> actions = new ArrayList<>();
  private final ChangeDetector recentModels = new ChangeDetector();

  MainMenuBar(DesktopController controller) {
    this.controller = controller;
  }

  void addFile(
      FileActions files, List<BundledExample> examples, ResultsPanel results, Runnable quit) {
    JMenu file = menu("File");
    addAction(file, "Open model…", "menu O", files::openModel);
    JMenu bundled = new JMenu("Open example");
    examples.forEach(example -> bundled.add(openModelItem(example.name(), example.folder())));
    bundled.setEnabled(!examples.isEmpty());
    file.add(recent);
    file.add(bundled);
    file.addSeparator();
    addActions(file, files.setupActions());
    file.addSeparator();
    addActions(file, files.checkpointActions());
    file.addSeparator();
    file.add(addActions(new JMenu("Export"), files.exportActions(results)));
    file.addSeparator();
    addAction(file, "Quit", "menu Q", quit);
  }

  void addRun(List<MenuAction> runActions) {
    addActions(menu("Run"), runActions).insertSeparator(runActions.size() - 2);
  }

  void addView(List<String> tabs, Consumer<String> select, Runnable findInTrace) {
    JMenu view = menu("View");
    for (String tab : tabs) {
      addAction(view, tab, "menu " + (view.getItemCount() + 1) % 10, () -> select.accept(tab));
    }
    view.addSeparator();
    addAction(view, "Filter the trace", "menu F", findInTrace);
    view.addSeparator();
    MenuAction theme = new MenuAction("Dark theme", "menu shift D", () -> true, this::switchTheme);
    view.add(Widgets.named(new JCheckBoxMenuItem(theme), "Dark theme"))
        .setSelected(FlatLaf.isLafDark());
  }

  private void switchTheme() {
    Theme theme = FlatLaf.isLafDark() ? Theme.LIGHT : Theme.DARK;
    controller.preferences().put("theme", theme);
    theme.install();
    controller.notifyChanged();
  }

  private JMenu menu(String title) {
    JMenu menu = add(new JMenu(title));
    menu.setMnemonic(title.charAt(0));
    return menu;
  }

  private void addAction(JMenu menu, String name, String key, Runnable effect) {
    addActions(menu, List.of(new MenuAction(name, key, () -> true, effect)));
  }

  private JMenu addActions(JMenu menu, List<MenuAction> items) {
    for (MenuAction action : items) {
      JMenuItem item = menu.add(action);
      item.setName(item.getText());
    }
    actions.addAll(items);
    return menu;
  }

  private JMenuItem openModelItem(String text, Path model) {
    return Widgets.withAction(new JMenuItem(), text, () -> controller.open(List.of(model)));
  }

  @Override
  public void refresh() {
    actions.forEach(MenuAction::refresh);
    List<Path> models = controller.preferences().recent();
    if (recentModels.changed(models)) {
      recent.removeAll();
      models.forEach(model -> recent.add(openModelItem(model.toString(), model)));
      recent.setEnabled(!models.isEmpty());
    }
  }
}
