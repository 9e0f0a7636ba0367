/** Helpers of the coordinators for large cell spaces, which some models use by themselves. */
package genDevs.simulation.special;
