package javafx.scene.paint;

/** The base class of {@link Color}, as in JavaFX. */
public abstract class Paint {
  Paint() {}
}
