package devsoa.swing;

import com.formdev.flatlaf.util.SystemInfo;
import java.awt.event.ActionEvent;
import java.util.function.BooleanSupplier;
import javax.swing.AbstractAction;
import javax.swing.KeyStroke;

/** An action for a menu item or button, which is enabled while its condition holds. */
final class MenuAction extends AbstractAction {
  private final BooleanSupplier condition;
  private final Runnable effect;

  /**
   * Creates an action.
   *
   * @param key the accelerator in the syntax of {@link KeyStroke#getKeyStroke(String)}, where
   *     "menu" stands for the platform's menu modifier; empty for none
   */
  MenuAction(String name, String key, BooleanSupplier condition, Runnable effect) {
    super(name);
    this.condition = condition;
    this.effect = effect;
    String modifier = SystemInfo.isMacOS ? "meta" : "control";
    putValue(ACCELERATOR_KEY, KeyStroke.getKeyStroke(key.replace("menu", modifier)));
  }

  void refresh() {
    setEnabled(condition.getAsBoolean());
  }

  @Override
  public void actionPerformed(ActionEvent event) {
    // The enabled flag is updated only on a refresh, so it may be stale.
    if (condition.getAsBoolean()) {
      effect.run();
    }
  }
}
