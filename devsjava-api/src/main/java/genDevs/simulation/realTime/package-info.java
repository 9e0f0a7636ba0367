/**
 * Real-time simulators. Their {@code simulate} starts a thread and returns, and their {@code
 * simInject} counts its delay from the current time.
 */
package genDevs.simulation.realTime;
