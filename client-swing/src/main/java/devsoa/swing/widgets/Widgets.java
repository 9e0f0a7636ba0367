package devsoa.swing.widgets;

import static com.formdev.flatlaf.util.UIScale.scale;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.GridLayout;
import java.awt.Insets;
import java.awt.RenderingHints;
import java.awt.Toolkit;
import java.awt.datatransfer.StringSelection;
import java.awt.event.ActionEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.swing.AbstractAction;
import javax.swing.AbstractButton;
import javax.swing.Action;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollBar;
import javax.swing.JScrollPane;
import javax.swing.JTextField;
import javax.swing.KeyStroke;
import javax.swing.SwingConstants;
import javax.swing.border.Border;
import javax.swing.border.EmptyBorder;
import javax.swing.border.MatteBorder;
import javax.swing.event.DocumentEvent;
import javax.swing.event.DocumentListener;
import org.jspecify.annotations.Nullable;

/** Factory methods for the labels, buttons, panels and borders that the views have in common. */
public final class Widgets {
  private Widgets() {}

  /** Sets a component's style class from the theme, such as muted, heading, title or surface. */
  public static <T extends JComponent> T styled(T component, String style) {
    component.putClientProperty(FlatClientProperties.STYLE_CLASS, style);
    return component;
  }

  /** Sets a component's name, by which screen readers and tests identify it. */
  public static <T extends JComponent> T named(T component, String name) {
    component.setName(name);
    component.getAccessibleContext().setAccessibleName(name);
    return component;
  }

  public static JLabel label(String text, String style) {
    return styled(new JLabel(text), style);
  }

  /** Sets the text, name and action of a button or menu item, with HTML rendering disabled. */
  public static <T extends AbstractButton> T withAction(T button, String text, Runnable action) {
    button.putClientProperty(Theme.NO_HTML, true);
    button.setText(text);
    button.addActionListener(event -> action.run());
    button.setName(text);
    return button;
  }

  public static JButton button(String text, Runnable action) {
    return withAction(new JButton(), text, action);
  }

  public static JButton link(String text, Runnable action) {
    return styled(button(text, action), "link");
  }

  /** A button with only an icon, and its purpose as the tool tip. */
  public static JButton iconButton(VectorIcon icon, String purpose, Runnable action) {
    JButton button = named(button(purpose, action), purpose);
    button.setText("");
    button.setIcon(icon.icon());
    button.setDisabledIcon(icon.icon());
    button.setToolTipText(purpose);
    button.putClientProperty(
        FlatClientProperties.BUTTON_TYPE, FlatClientProperties.BUTTON_TYPE_TOOLBAR_BUTTON);
    return button;
  }

  public static JTextField field(String name, String placeholder) {
    JTextField field = named(new JTextField(6), name);
    field.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, placeholder);
    return field;
  }

  public static void onEdit(JTextField field, Consumer<String> listener) {
    field
        .getDocument()
        .addDocumentListener(
            new DocumentListener() {
              @Override
              public void insertUpdate(DocumentEvent event) {
                listener.accept(field.getText());
              }

              @Override
              public void removeUpdate(DocumentEvent event) {
                listener.accept(field.getText());
              }

              @Override
              public void changedUpdate(DocumentEvent event) {}
            });
  }

  /** Binds a key, given in the syntax of {@link KeyStroke#getKeyStroke(String)}. */
  public static void onKey(JComponent component, String key, Runnable action) {
    component.getInputMap().put(KeyStroke.getKeyStroke(key), key);
    component.getActionMap().put(key, action(action));
  }

  /** Makes the copy shortcut put this plain text on the clipboard, with no HTML flavour. */
  public static void onCopy(JComponent component, Supplier<String> text) {
    Toolkit toolkit = component.getToolkit();
    Runnable copy =
        () -> toolkit.getSystemClipboard().setContents(new StringSelection(text.get()), null);
    component.getActionMap().put("copy", action(copy));
  }

  private static Action action(Runnable action) {
    return new AbstractAction() {
      @Override
      public void actionPerformed(ActionEvent event) {
        action.run();
      }
    };
  }

  public static void onClick(JComponent component, Consumer<MouseEvent> listener) {
    component.addMouseListener(
        new MouseAdapter() {
          @Override
          public void mouseClicked(MouseEvent event) {
            listener.accept(event);
          }
        });
  }

  public static void onDoubleClick(JComponent component, Runnable action) {
    onClick(
        component,
        event -> {
          if (event.getClickCount() == 2) {
            action.run();
          }
        });
  }

  /** A row of components at their preferred sizes. */
  public static JPanel row(int gap, Component... components) {
    JPanel row = new JPanel(new GridBagLayout());
    row.setOpaque(false);
    GridBagConstraints cell = new GridBagConstraints();
    for (Component component : components) {
      row.add(component, cell);
      cell.insets = new Insets(0, scale(gap), 0, 0);
    }
    return row;
  }

  /** A row whose middle component takes the width that the two ends leave. */
  public static JPanel borderRow(
      @Nullable Component west, @Nullable Component middle, @Nullable Component east) {
    JPanel row = new JPanel(new BorderLayout(scale(8), 0));
    row.setOpaque(false);
    place(row, west, BorderLayout.WEST);
    place(row, middle, BorderLayout.CENTER);
    place(row, east, BorderLayout.EAST);
    return row;
  }

  /** A row with the tabs' side margins, whose main component takes the remaining width. */
  public static JPanel bar(int verticalPadding, Component main, @Nullable Component east) {
    return padded(borderRow(null, main, east), verticalPadding, 16);
  }

  /** A header above the content, on the surface colour. */
  public static JPanel withHeader(Component header, Component content) {
    JPanel panel = surfacePanel(content);
    panel.add(header, BorderLayout.NORTH, 0);
    return panel;
  }

  /** A footer below the content, on the surface colour. */
  public static JPanel withFooter(Component content, Component footer) {
    JPanel panel = surfacePanel(content);
    panel.add(footer, BorderLayout.SOUTH);
    return panel;
  }

  /** A panel of fixed width to the left of the content, on the surface colour. */
  public static JPanel withSidePanel(JComponent side, Component content) {
    withSeparator(side, SwingConstants.RIGHT).setPreferredSize(new Dimension(scale(270), 0));
    JPanel panel = surfacePanel(content);
    panel.add(side, BorderLayout.WEST);
    return panel;
  }

  private static JPanel surfacePanel(Component content) {
    JPanel panel = onSurface(new JPanel(new BorderLayout()));

    panel.add(content, BorderLayout.CENTER);
    return panel;
  }

  /** Gives a component an opaque background in the surface colour. */
  public static <T extends JComponent> T onSurface(T component) {
    styled(component, "surface").setOpaque(true);
    return component;
  }

  /** A transparent grid of equal cells, with as many rows as the components need. */
  public static JPanel grid(int columns, int gap, List<? extends Component> components) {
    JPanel grid = new JPanel(new GridLayout(0, columns, scale(gap), scale(gap)));
    grid.setOpaque(false);
    components.forEach(grid::add);
    return grid;
  }

  private static void place(JPanel panel, @Nullable Component component, String side) {
    if (component != null) {
      panel.add(component, side);
    }
  }

  /** A control with a label of fixed width on its left, so that a form's controls align. */
  public static JPanel labeled(String text, JComponent control) {
    JLabel label = label(text, "muted");
    label.setLabelFor(control);
    label.setToolTipText(text);
    label.setPreferredSize(new Dimension(scale(116), 0));
    return borderRow(label, control, null);
  }

  /** A control with its label above. */
  public static VerticalPanel captioned(String text, JComponent control) {
    JLabel label = label(text, "muted");
    label.setLabelFor(control);
    return new VerticalPanel(3, label, control);
  }

  public static <T extends JComponent> T padded(T component, int vertical, int horizontal) {
    component.setBorder(
        new EmptyBorder(scale(vertical), scale(horizontal), scale(vertical), scale(horizontal)));
    return component;
  }

  /** Adds a one-pixel line outside the current border, on a side from {@link SwingConstants}. */
  public static <T extends JComponent> T withSeparator(T component, int side) {
    Border separator =
        new MatteBorder(
            side == SwingConstants.TOP ? 1 : 0,
            side == SwingConstants.LEFT ? 1 : 0,
            side == SwingConstants.BOTTOM ? 1 : 0,
            side == SwingConstants.RIGHT ? 1 : 0,
            Color.GRAY) {
          @Override
          public void paintBorder(Component c, Graphics g, int x, int y, int width, int height) {
            color = Palette.LINE.color();
            super.paintBorder(c, g, x, y, width, height);
          }
        };
    component.setBorder(BorderFactory.createCompoundBorder(separator, component.getBorder()));
    return component;
  }

  /** A scroll pane without a border. */
  public static JScrollPane scrolled(JComponent content) {
    JScrollPane pane = new JScrollPane(content);
    pane.setBorder(BorderFactory.createEmptyBorder());
    return pane;
  }

  /** Changes a pane's content, and keeps the pane scrolled to the end if it was there. */
  public static void keepScrolledToEnd(JScrollPane pane, Runnable change) {
    JScrollBar bar = pane.getVerticalScrollBar();
    boolean atEnd = bar.getValue() + bar.getVisibleAmount() >= bar.getMaximum() - scale(8);
    change.run();
    if (atEnd) {
      pane.validate();
      bar.setValue(bar.getMaximum());
    }
  }

  /** A copy of a graphics context, with antialiasing for shapes and text. */
  public static Graphics2D antialiased(Graphics graphics) {
    Graphics2D g = (Graphics2D) graphics.create();
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    return g;
  }
}
