package devsoa.swing;

import static com.formdev.flatlaf.util.UIScale.scale;

import devsoa.swing.sidebar.Sidebar;
import devsoa.swing.state.BundledExample;
import devsoa.swing.state.DesktopController;
import devsoa.swing.state.DesktopPreferences;
import devsoa.swing.state.RunSession;
import devsoa.swing.widgets.View;
import devsoa.swing.widgets.Widgets;
import java.awt.BasicStroke;
import java.awt.BorderLayout;
import java.awt.CardLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Frame;
import java.awt.Graphics2D;
import java.awt.GraphicsEnvironment;
import java.awt.Image;
import java.awt.Rectangle;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.stream.Stream;
import javax.swing.JFrame;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.JSplitPane;
import javax.swing.SwingConstants;
import javax.swing.SwingUtilities;
import javax.swing.WindowConstants;

/** The main window. It assembles the views, and saves and restores its size and position. */
final class MainWindow {
  private final DesktopController controller;
  private final DesktopPreferences preferences;
  private final JFrame frame = new JFrame();
  private final CardLayout cards = new CardLayout();
  private final JPanel main = new JPanel(cards);

  private final ResultsPanel results;
  private final JSplitPane split;
  private final List<View> views;
  private boolean showingWelcome = true;

  MainWindow(DesktopController controller, List<BundledExample> examples, Runnable onClosed) {
    this.controller = controller;
    this.preferences = controller.preferences();
    FileActions files = new FileActions(controller, frame);
    RunToolbar bar = new RunToolbar(controller);
    Sidebar sidebar = new Sidebar(controller, files::openModel, files::chooseCheckpointFile);
    NoticeBanner banner = NoticeBanner.ofCommands(controller);
    NoticeBanner runBanner = NoticeBanner.ofRunProgress(controller);
    results = new ResultsPanel(controller, files);
    MainMenuBar menus = new MainMenuBar(controller);
    menus.addFile(files, examples, results, this::quit);
    menus.addRun(bar.actions());
    menus.addView(results.titles(), this::select, results::findInTrace);
    views = List.of(bar, sidebar, banner, runBanner, results, menus);

    Runnable showServers = () -> List.of("Farm", "Past runs").forEach(this::select);
    main.add(WelcomePage.of(controller, examples, files::openModel, showServers), "welcome");
    main.add(results, "results");
    JPanel right = Widgets.withHeader(banner, Widgets.withHeader(runBanner, main));
    right.setMinimumSize(new Dimension(scale(400), 0));
    Widgets.withSeparator(right, SwingConstants.LEFT);
    split = new JSplitPane(JSplitPane.HORIZONTAL_SPLIT, true, sidebar, right);
    frame.setJMenuBar(menus);
    frame.add(bar, BorderLayout.NORTH);
    frame.add(split);
    frame.setIconImages(Stream.of(16, 32, 128).map(MainWindow::icon).toList());
    frame.setTransferHandler(files.dropHandler());
    frame.setDefaultCloseOperation(WindowConstants.DO_NOTHING_ON_CLOSE);
    frame.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowClosing(WindowEvent event) {
            quit();
          }

          @Override
          public void windowClosed(WindowEvent event) {
            onClosed.run();
          }
        });
    restoreGeometry();
    controller.background().onChange(new RefreshThrottle(this::refresh)::request);
    refresh();
  }

  void show() {
    frame.setVisible(true);
  }

  private void select(String tab) {
    leaveWelcome();
    results.select(tab);
  }

  private void leaveWelcome() {
    if (showingWelcome) {
      showingWelcome = false;
      cards.show(main, "results");
      SwingUtilities.invokeLater(results::focus);
    }
  }

  private void refresh() {
    if (controller.setup().hasModel()) {
      leaveWelcome();
    }
    frame.setTitle(
        controller.setup().hasModel() ? controller.setup().name() + " – devsoa" : "devsoa");
    views.forEach(View::refresh);
  }

  private void restoreGeometry() {
    Rectangle screen = GraphicsEnvironment.getLocalGraphicsEnvironment().getMaximumWindowBounds();
    frame.setMinimumSize(
        new Dimension(Math.min(screen.width, scale(960)), Math.min(screen.height, scale(560))));
    frame.setSize(
        Math.min(screen.width, preferences.number("window.width", scale(1360))),
        Math.min(screen.height, preferences.number("window.height", scale(880))));
    frame.setLocationRelativeTo(null);
    int x = preferences.number("window.x", frame.getX());
    int y = preferences.number("window.y", frame.getY());
    if (Stream.of(GraphicsEnvironment.getLocalGraphicsEnvironment().getScreenDevices())
        .anyMatch(s -> s.getDefaultConfiguration().getBounds().contains(x + 50, y + 20))) {
      frame.setLocation(x, y);
    }
    if (preferences.text("window.maximized").equals("true")) {
      frame.setExtendedState(Frame.MAXIMIZED_BOTH);
    }
    split.setDividerLocation(
        Math.min(frame.getWidth() / 2, preferences.number("window.sidebar", scale(360))));
    int lower = preferences.number("window.lower", frame.getHeight() * 28 / 100);
    int upper = Math.max(0, frame.getHeight() - lower - scale(90));
    results.getTopComponent().setPreferredSize(new Dimension(0, upper));
    results.getBottomComponent().setPreferredSize(new Dimension(0, lower));
  }

  /** What quitting now would lose; empty if nothing. */
  private String quitWarning() {
    boolean working = controller.liveSession().isPresent() || controller.experiment().isBusy();
    String local =
        working && controller.servers().isCoordinatorLocal()
            ? "Quitting stops the local servers and what is running on them."
            : "";
    if (controller.checkpoints().isSaving()) {
      return "A checkpoint is still being saved. " + local;
    }
    return controller.liveSession().filter(RunSession::savesAtEnd).isPresent()
        ? "The run's checkpoint is saved only if you stop the run first. " + local
        : local;
  }

  /** Closes the window, after confirmation if that would lose work. */
  private void quit() {
    String warning = quitWarning();
    if (!warning.isEmpty()
        && JOptionPane.showConfirmDialog(frame, warning, "Quit?", JOptionPane.OK_CANCEL_OPTION)
            != JOptionPane.OK_OPTION) {
      return;
    }
    boolean maximized = frame.getExtendedState() == Frame.MAXIMIZED_BOTH;
    preferences.put("window.maximized", maximized);
    if (!maximized) {
      preferences.put("window.x", frame.getX());
      preferences.put("window.y", frame.getY());
      preferences.put("window.width", frame.getWidth());
      preferences.put("window.height", frame.getHeight());
    }
    preferences.put("window.sidebar", split.getDividerLocation());
    if (!showingWelcome && !maximized) {
      preferences.put("window.lower", results.getBottomComponent().getHeight());
    }
    frame.dispose();
  }

  /** Draws the application icon: two coupled components. */
  private static Image icon(int size) {
    BufferedImage image = new BufferedImage(size, size, BufferedImage.TYPE_INT_ARGB);
    Graphics2D g = Widgets.antialiased(image.getGraphics());
    g.scale(size / 32.0, size / 32.0);
    g.setColor(new Color(0x2563eb));
    g.fillRoundRect(0, 0, 32, 32, 12, 12);
    g.setColor(Color.WHITE);
    g.fillRoundRect(5, 6, 10, 8, 3, 3);
    g.fillRoundRect(17, 18, 10, 8, 3, 3);
    g.setStroke(new BasicStroke(2));
    g.drawPolyline(new int[] {15, 22, 22}, new int[] {10, 10, 18}, 3);
    g.dispose();
    return image;
  }
}
