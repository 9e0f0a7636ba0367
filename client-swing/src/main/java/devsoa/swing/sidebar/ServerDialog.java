package devsoa.swing.sidebar;

import static com.formdev.flatlaf.util.UIScale.scale;

import devsoa.swing.state.ServerEntry;
import devsoa.swing.state.ServerSelection;
import devsoa.swing.widgets.Palette;
import devsoa.swing.widgets.VerticalPanel;
import devsoa.swing.widgets.Widgets;
import devsoa.swing.widgets.WrappingLabel;
import java.awt.Component;
import java.awt.Dialog.ModalityType;
import java.awt.Dimension;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JDialog;
import javax.swing.JPasswordField;
import javax.swing.JRootPane;
import javax.swing.JTextField;
import javax.swing.KeyStroke;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;

/** Asks for a server's address and token. */
final class ServerDialog {
  private ServerDialog() {}

  /** Shows the dialog to edit {@code old}, or to add a server if that is null. */
  static void show(Component owner, ServerSelection servers, @Nullable ServerEntry old) {
    String title = old == null ? "Add a server" : "Change a server";
    var dialog =
        new JDialog(SwingUtilities.getWindowAncestor(owner), title, ModalityType.DOCUMENT_MODAL);
    JTextField address = Widgets.field("Address", "host:port or https://host:port");
    JPasswordField token = Widgets.named(new JPasswordField(), "Token");
    JCheckBox keep =
        Widgets.named(new JCheckBox("Remember the token on this computer"), "Remember");
    if (old != null) {
      address.setText(old.address());
      token.setText(old.token());
      keep.setSelected(old.keepsToken());
    }
    WrappingLabel hint = new WrappingLabel("Token hint");
    hint.show(
        "Leave it empty to use DEVSOA_TOKEN, or the token of your own servers on this computer.",
        Palette.MUTED);
    WrappingLabel problem = new WrappingLabel("Address note");
    JButton save =
        Widgets.button(
            old == null ? "Add" : "Save",
            () -> {
              try {
                servers.put(
                    old, address.getText(), new String(token.getPassword()), keep.isSelected());
                dialog.dispose();
              } catch (IllegalArgumentException e) {
                problem.show(String.valueOf(e.getMessage()), Palette.BAD);
                dialog.pack();
              }
            });
    VerticalPanel form =
        new VerticalPanel(
            12,
            new VerticalPanel(4, Widgets.captioned("Address", address), problem),
            new VerticalPanel(4, Widgets.captioned("Token", token), hint),
            keep,
            Widgets.borderRow(
                null, null, Widgets.row(8, Widgets.button("Cancel", dialog::dispose), save)));
    Dimension width = new Dimension(scale(400), 1);
    Widgets.padded(form, 18, 20).setPreferredSize(width);
    form.setSize(width);
    dialog.add(form);
    JRootPane root = dialog.getRootPane();
    root.setDefaultButton(save);
    KeyStroke escape = KeyStroke.getKeyStroke("ESCAPE");
    root.registerKeyboardAction(
        event -> dialog.dispose(), escape, JRootPane.WHEN_IN_FOCUSED_WINDOW);
    dialog.setDefaultCloseOperation(JDialog.DISPOSE_ON_CLOSE);
    dialog.pack();
    dialog.setLocationRelativeTo(dialog.getOwner());
    dialog.setVisible(true);
  }
}
