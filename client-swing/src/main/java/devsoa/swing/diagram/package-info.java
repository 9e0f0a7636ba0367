/** Lays out and paints the diagram of components, ports and couplings. */
@NullMarked
package devsoa.swing.diagram;

import org.jspecify.annotations.NullMarked;
