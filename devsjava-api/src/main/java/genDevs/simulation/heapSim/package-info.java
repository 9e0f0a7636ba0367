/** The name of DEVSJAVA's coordinator for large models. */
package genDevs.simulation.heapSim;
