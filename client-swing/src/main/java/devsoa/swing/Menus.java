package devsoa.swing;

import com.formdev.flatlaf.FlatLaf;
import devsoa.swing.look.Seen;
import devsoa.swing.look.Theme;
import devsoa.swing.look.View;
import devsoa.swing.look.Widgets;
import devsoa.swing.state.Example;
import devsoa.swing.state.Workbench;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javax.swing.JCheckBoxMenuItem;
import javax.swing.JMenu;
import javax.swing.JMenuBar;
import javax.swing.JMenuItem;

/** The menu bar, through which the keyboard reaches every command. */
final class Menus implements View {
  private final Workbench bench;
  private final JMenuBar bar = new JMenuBar();
  private final JMenu recent = new JMenu("Open recent");
  private final List<Command> commands = new ArrayList<>();
  private final Seen seen = new Seen();

  Menus(Workbench bench) {
    this.bench = bench;
  }

  void addFile(FileCommands files, List<Example> examples, View front, Runnable quit) {
    JMenu file =
        menu("File", List.of(new Command("Open model…", "menu O", () -> true, files::openModel)));
    JMenu bundled = new JMenu("Open example");
    examples.forEach(example -> bundled.add(opener(example.name(), example.folder())));
    bundled.setEnabled(!examples.isEmpty());
    file.add(recent);
    file.add(bundled);
    file.addSeparator();
    fill(file, files.ofSetup());
    file.addSeparator();
    file.add(fill(new JMenu("Export"), files.exports(front)));
    file.addSeparator();
    fill(file, List.of(new Command("Quit", "menu Q", () -> true, quit)));
  }

  void addRun(List<Command> ofRun) {
    menu("Run", ofRun).insertSeparator(ofRun.size() - 2);
  }

  void addView(List<String> tabs, Consumer<String> select, Runnable findInTrace) {
    List<Command> showing = new ArrayList<>();
    for (String tab : tabs) {
      String key = "menu " + (showing.size() + 1) % 10;
      showing.add(new Command(tab, key, () -> true, () -> select.accept(tab)));
    }
    JMenu view = menu("View", showing);
    view.addSeparator();
    fill(view, List.of(new Command("Filter the trace", "menu F", () -> true, findInTrace)));
    view.addSeparator();
    Command theme = new Command("Dark theme", "menu shift D", () -> true, this::switchTheme);
    view.add(Widgets.named(new JCheckBoxMenuItem(theme), "Dark theme"))
        .setSelected(FlatLaf.isLafDark());
  }

  private void switchTheme() {
    Theme theme = FlatLaf.isLafDark() ? Theme.LIGHT : Theme.DARK;
    bench.memory().put("theme", theme);
    theme.install();
    bench.background().changed();
  }

  private JMenu menu(String title, List<Command> items) {
    JMenu menu = bar.add(new JMenu(title));
    menu.setMnemonic(title.charAt(0));
    return fill(menu, items);
  }

  private JMenu fill(JMenu menu, List<Command> items) {
    for (Command command : items) {
      JMenuItem item = menu.add(command);
      item.setName(item.getText());
    }
    commands.addAll(items);
    return menu;
  }

  private JMenuItem opener(String text, Path model) {
    return Widgets.wired(new JMenuItem(), text, () -> bench.open(List.of(model)));
  }

  @Override
  public JMenuBar component() {
    return bar;
  }

  @Override
  public void refresh() {
    commands.forEach(Command::refresh);
    List<Path> models = bench.memory().recent();
    if (seen.changed(models)) {
      recent.removeAll();
      models.forEach(model -> recent.add(opener(model.toString(), model)));
      recent.setEnabled(!models.isEmpty());
    }
  }
}
