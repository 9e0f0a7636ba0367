/** Stand-ins for the JavaFX colours that cell models name, so that they run without JavaFX. */
package javafx.scene.paint;
