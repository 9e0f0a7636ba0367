/** Models with hints for a viewer. They need no display. */
package simView;
