/** Random numbers, formatting and logging, as DEVS-Suite names them. */
package util;
