package devsoa.swing;

import static com.formdev.flatlaf.util.UIScale.scale;

import devsoa.swing.state.BundledExample;
import devsoa.swing.state.DesktopController;
import devsoa.swing.widgets.Palette;
import devsoa.swing.widgets.VectorIcon;
import devsoa.swing.widgets.VerticalPanel;
import devsoa.swing.widgets.Widgets;
import devsoa.swing.widgets.WrappingLabel;
import java.awt.GridLayout;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JPanel;

/** The start page, which offers recent models and the examples while no model is open. */
final class WelcomePage {
  private static final int MAX_RECENT = 4;

  private WelcomePage() {}

  static JComponent of(
      DesktopController controller,
      List<BundledExample> examples,
      Runnable chooseModel,
      Runnable showServers) {
    JButton open = Widgets.styled(Widgets.button("Open a model folder…", chooseModel), "primary");
    open.setIcon(VectorIcon.FOLDER.icon());
    WrappingLabel description = new WrappingLabel("Welcome");
    description.show(
        "DEVSJAVA and DEVS-Suite sources run as they are. Open their folder, or drop it or a zip on"
            + " this window. If you have no servers, local ones start by themselves.",
        Palette.MUTED);
    JButton pastRunsLink = Widgets.link("See the farm and past runs", showServers);
    JPanel buttons = Widgets.borderRow(Widgets.row(12, open, pastRunsLink), null, null);
    var column =
        new VerticalPanel(12, Widgets.label("Run a DEVS model", "display"), description, buttons);
    List<JButton> recent = new ArrayList<>();
    for (Path model : controller.preferences().recent()) {
      if (recent.size() < MAX_RECENT
          && examples.stream().noneMatch(e -> e.folder().equals(model))) {
        String name = String.valueOf(model.getFileName());
        recent.add(card(controller, name, String.valueOf(model.getParent()), model));
      }
    }
    addCards(column, "Recent", recent);
    addCards(
        column,
        "Examples",
        examples.stream().map(e -> card(controller, e.name(), e.title(), e.folder())).toList());
    return Widgets.scrolled(
        Widgets.onSurface(Widgets.padded(new VerticalPanel(0, column), 40, 56)));
  }

  private static void addCards(VerticalPanel column, String heading, List<JButton> cards) {
    if (!cards.isEmpty()) {
      column.add(Box.createVerticalStrut(scale(4)));
      column.add(Widgets.label(heading, "heading"));
      column.add(Widgets.grid(3, 10, cards));
    }
  }

  private static JButton card(
      DesktopController controller, String name, String description, Path folder) {
    JButton card =
        Widgets.styled(Widgets.button(name, () -> controller.open(List.of(folder))), "card");
    Widgets.named(card, name).setText("");
    card.setToolTipText(description);
    card.setLayout(new GridLayout(2, 1, 0, scale(2)));
    card.add(Widgets.label(name, "heading"));
    card.add(Widgets.label(description, "muted"));
    return card;
  }
}
