/** Some models import this package and use nothing of it. */
package genDevs.simulation.distributed;
