/** Simulators for a model's own main method. They run the model in the calling process. */
package genDevs.simulation;
