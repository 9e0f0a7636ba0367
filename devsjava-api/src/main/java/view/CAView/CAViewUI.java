package view.CAView;

import javafx.scene.paint.Paint;

/** The colours of phases in DEVS-Suite's viewer. */
public class CAViewUI {
  /** Has no effect: a run has no display, and the desktop client picks its own colours. */
  public static void addPhaseColor(String phase, Paint colour) {}
}
