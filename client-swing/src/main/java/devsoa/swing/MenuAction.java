package devsoa.swing;

import com.formdev.flatlaf.util.SystemInfo;
import java.awt.event.ActionEvent;
import java.util.function.BooleanSupplier;
import javax.swing.AbstractAction;
import javax.swing.KeyStroke;

/** Something that the user can do from a menu or a button, and the condition for it. */
final class MenuAction extends AbstractAction {
  private final BooleanSupplier possible;
  private final Runnable effect;

  /**
   * Makes a command.
   *
   * @param key as {@link KeyStroke#getKeyStroke(String)} reads it, where "menu" is the platform's
   *     modifier; empty for none
   */
  MenuAction(String name, String key, BooleanSupplier possible, Runnable effect) {
    super(name);
    this.possible = possible;
    this.effect = effect;
    String modifier = SystemInfo.isMacOS ? "meta" : "control";
    putValue(ACCELERATOR_KEY, KeyStroke.getKeyStroke(key.replace("menu", modifier)));
  }

  void refresh() {
    setEnabled(possible.getAsBoolean());
  }

  @Override
  public void actionPerformed(ActionEvent event) {
    // The window may be a moment behind the state.
    if (possible.getAsBoolean()) {
      effect.run();
    }
  }
}
