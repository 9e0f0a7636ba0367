/** Cells on a grid, coupled to their eight neighbours. */
package twoDCellSpace;
