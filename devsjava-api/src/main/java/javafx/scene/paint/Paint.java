package javafx.scene.paint;

/** What fills a cell. */
public abstract class Paint {
  Paint() {}
}
