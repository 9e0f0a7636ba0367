/** Replacements for the JavaFX colours that cell models use, so that they run without JavaFX. */
package javafx.scene.paint;
