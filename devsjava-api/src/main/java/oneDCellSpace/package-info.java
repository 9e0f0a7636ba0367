/** Cells in a row. */
package oneDCellSpace;
