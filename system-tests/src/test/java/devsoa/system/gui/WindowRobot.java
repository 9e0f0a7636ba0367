package devsoa.system.gui;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.client.UserEnvironment;
import devsoa.common.LocalServers;
import devsoa.system.harness.CheckoutPaths;
import devsoa.system.harness.Eventually;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dialog;
import java.awt.Frame;
import java.awt.GraphicsEnvironment;
import java.awt.Window;
import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.Transferable;
import java.awt.event.ActionEvent;
import java.io.File;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JFileChooser;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JMenu;
import javax.swing.JMenuItem;
import javax.swing.JTable;
import javax.swing.JTextField;
import javax.swing.JTree;
import javax.swing.KeyStroke;
import javax.swing.SwingUtilities;
import javax.swing.TransferHandler;
import javax.swing.text.JTextComponent;
import org.junit.jupiter.api.Assumptions;

/** Operates the real window as a user would: only through controls that are visible and enabled. */
final class WindowRobot implements AutoCloseable {
  private final CompletableFuture<Void> opened;
  private final List<Throwable> crashes = new CopyOnWriteArrayList<>();
  private final Thread.UncaughtExceptionHandler usual = Thread.getDefaultUncaughtExceptionHandler();

  WindowRobot(UserEnvironment home, LocalServers.Starter starter) {
    Thread.setDefaultUncaughtExceptionHandler((thread, crash) -> crashes.add(crash));
    Path examples = CheckoutPaths.root().resolve("examples");
    opened =
        CompletableFuture.runAsync(
            () -> devsoa.swing.DesktopClient.open(home, starter, examples, null),
            task -> new Thread(task, "window").start());
    Eventually.holds(
        () -> opened.isDone() || ask(() -> find("Run").isPresent()), () -> "the window");
    opened.getNow(null);
  }

  /** Skips the test where there is no display. Where CI is set, it fails the test instead. */
  static void requireDisplay() {
    if (GraphicsEnvironment.isHeadless()) {
      assertThat(System.getenv("CI")).as("CI, with no display for the window test").isNull();
      String reason = "Skipping the window test: there is no display. Run it with xvfb-run -a.";
      System.out.println(reason);
      Assumptions.abort(reason);
    }
  }

  static <T> T ask(Supplier<T> question) {
    return CompletableFuture.supplyAsync(question, SwingUtilities::invokeLater).join();
  }

  private static Stream<Component> within(Component component) {
    Component[] parts =
        component instanceof JMenu menu
            ? menu.getMenuComponents()
            : component instanceof Container container
                ? container.getComponents()
                : new Component[0];
    return Stream.concat(
        Stream.of(component),
        Stream.of(parts).filter(Component::isVisible).flatMap(WindowRobot::within));
  }

  /** What the newest window shows. */
  private static Stream<Component> visible() {
    return Stream.of(Window.getWindows())
        .filter(
            window -> window.isShowing() && (window instanceof Frame || window instanceof Dialog))
        .reduce((older, newer) -> newer)
        .stream()
        .flatMap(WindowRobot::within);
  }

  /** Of two with one name, a menu item comes second. */
  private static Optional<Component> find(String name) {
    return visible()
        .filter(component -> name.equals(component.getName()))
        .min(Comparator.comparing(component -> component instanceof JMenuItem));
  }

  private void await(BooleanSupplier condition, String what) {
    Eventually.holds(
        () -> !crashes.isEmpty() || ask(condition::getAsBoolean),
        () -> what + " in:\n" + ask(WindowRobot::everything));
    assertThat(crashes).isEmpty();
  }

  private static String everything() {
    return visible()
        .filter(component -> component.getName() != null && !textOf(component).isBlank())
        .map(component -> component.getName() + ": " + textOf(component))
        .collect(Collectors.joining("\n"));
  }

  /** Waits until a control can be used, and uses it. */
  <T> void use(String name, Class<T> type, Consumer<T> action) {
    await(
        () -> {
          Optional<T> control = find(name).filter(Component::isEnabled).map(type::cast);
          control.ifPresent(action);
          return control.isPresent();
        },
        name);
  }

  /** The click comes in an event of its own, since it may open a dialog. */
  void click(String name) {
    use(name, AbstractButton.class, button -> SwingUtilities.invokeLater(() -> button.doClick(0)));
    ask(() -> true);
  }

  void type(String name, String text) {
    use(name, JTextField.class, field -> field.setText(text));
  }

  void pick(String name, int index) {
    use(name, JComboBox.class, box -> box.setSelectedIndex(index));
  }

  void selectRow(String name, int row) {
    use(name, JTable.class, table -> table.setRowSelectionInterval(row, row));
  }

  /** Does what a key does while this component has the focus, once it is there to take the key. */
  void press(String name, String key) {
    KeyStroke stroke = KeyStroke.getKeyStroke(key);
    await(
        () -> {
          Optional<JComponent> taker =
              visible()
                  .filter(component -> name.equals(component.getName()) && component.isEnabled())
                  .map(JComponent.class::cast)
                  .filter(component -> component.getActionForKeyStroke(stroke) != null)
                  .findFirst();
          taker.ifPresent(
              component ->
                  component
                      .getActionForKeyStroke(stroke)
                      .actionPerformed(
                          new ActionEvent(component, ActionEvent.ACTION_PERFORMED, key)));
          return taker.isPresent();
        },
        name);
  }

  /** Selects the row of the placement tree that has this name. */
  void selectComponent(String name) {
    await(
        () -> find("Components").map(WindowRobot::textOf).orElse("").lines().anyMatch(name::equals),
        name);
    use(
        "Components",
        JTree.class,
        tree -> tree.setSelectionRow(textOf(tree).lines().toList().indexOf(name)));
  }

  /** Answers the file dialog that is open. */
  void chooseFile(Path file) {
    Supplier<Optional<JFileChooser>> chooser =
        () ->
            visible()
                .filter(JFileChooser.class::isInstance)
                .map(JFileChooser.class::cast)
                .findFirst();
    await(() -> chooser.get().isPresent(), "a file dialog");
    ask(
        () -> {
          JFileChooser open = chooser.get().orElseThrow();
          if (open.isMultiSelectionEnabled()) {
            open.setSelectedFiles(new File[] {file.toFile()});
          } else {
            open.setSelectedFile(file.toFile());
          }
          open.approveSelection();
          return true;
        });
  }

  void openModel(Path folder) {
    click("Open model…");
    chooseFile(folder);
    awaitText("Model name", folder.getFileName().toString());
  }

  /** Hands the window a folder or a file, as a file manager does at the end of a drag. */
  void drop(Path dropped) {
    Transferable files =
        new Transferable() {
          @Override
          public DataFlavor[] getTransferDataFlavors() {
            return new DataFlavor[] {DataFlavor.javaFileListFlavor};
          }

          @Override
          public boolean isDataFlavorSupported(DataFlavor flavor) {
            return flavor.isFlavorJavaFileListType();
          }

          @Override
          public Object getTransferData(DataFlavor flavor) {
            return List.of(dropped.toFile());
          }
        };
    use(
        "Status",
        JLabel.class,
        label -> {
          JFrame frame = (JFrame) label.getTopLevelAncestor();
          frame.getTransferHandler().importData(new TransferHandler.TransferSupport(frame, files));
        });
  }

  void addServer(String address, String token) {
    click("Add a server");
    type("Address", address);
    type("Token", token);
    click("Add");
    awaitText("Servers", address);
  }

  /** Brings a tab to the front, through the View menu. */
  void tab(String title) {
    await(
        () -> {
          Optional<Component> item =
              visible()
                  .filter(c -> c instanceof JMenuItem && title.equals(c.getName()))
                  .findFirst();
          item.ifPresent(found -> ((JMenuItem) found).doClick(0));
          return item.isPresent();
        },
        title);
  }

  /** Waits until a component shows these words, and returns all that it shows. */
  String awaitText(String name, String words) {
    AtomicReference<String> shown = new AtomicReference<>();
    await(
        () -> {
          shown.set(find(name).map(WindowRobot::textOf).orElse(""));
          return shown.get().contains(words);
        },
        "'" + words + "' in " + name);
    return shown.get();
  }

  /** Whether a list takes its first row for HTML. */
  boolean rendersHtml(String name) {
    return ask(
        () -> firstRow((JList<?>) find(name).orElseThrow()).getClientProperty("html") != null);
  }

  private static <T> JComponent firstRow(JList<T> list) {
    T item = list.getModel().getElementAt(0);
    return (JComponent)
        list.getCellRenderer().getListCellRendererComponent(list, item, 0, false, false);
  }

  private static String textOf(Component component) {
    if (component instanceof JLabel label) {
      return label.getText();
    } else if (component instanceof JTextComponent text) {
      return text.getText();
    } else if (component instanceof JComboBox<?> box) {
      return String.valueOf(box.getSelectedItem());
    } else if (component instanceof JList<?> list) {
      return lines(list.getModel().getSize(), row -> list.getModel().getElementAt(row));
    } else if (component instanceof JTree tree) {
      return lines(tree.getRowCount(), row -> tree.getPathForRow(row).getLastPathComponent());
    } else if (component instanceof JTable table) {
      return lines(
          table.getRowCount(),
          row ->
              IntStream.range(0, table.getColumnCount())
                  .mapToObj(column -> table.getValueAt(row, column).toString())
                  .collect(Collectors.joining(" | ")));
    }
    return "";
  }

  private static String lines(int count, IntFunction<Object> line) {
    return IntStream.range(0, Math.min(count, 200))
        .mapToObj(line)
        .map(String::valueOf)
        .collect(Collectors.joining("\n"));
  }

  /** Closes the window and any dialog, and waits until its local servers have stopped. */
  @Override
  public void close() {
    try {
      ask(
          () -> {
            Stream.of(Window.getWindows()).forEach(Window::dispose);
            return true;
          });
      opened.join();
      assertThat(crashes).isEmpty();
    } finally {
      Thread.setDefaultUncaughtExceptionHandler(usual);
    }
  }
}
