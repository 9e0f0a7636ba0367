/**
 * Simulators that keep real time. Their {@code simulate} starts a thread and returns, and their
 * {@code simInject} counts from the present.
 */
package genDevs.simulation.realTime;
