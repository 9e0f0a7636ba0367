/** Random numbers and sample statistics, as DEVSJAVA names them. */
package statistics;
