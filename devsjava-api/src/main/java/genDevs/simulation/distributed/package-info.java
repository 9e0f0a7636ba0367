/** Exists because some models import this package without using it. */
package genDevs.simulation.distributed;
