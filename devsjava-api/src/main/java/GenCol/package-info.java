/** The values and containers that both dialects share. */
package GenCol;
