/** Atomic and coupled models, and their messages. */
package genDevs.modeling;
