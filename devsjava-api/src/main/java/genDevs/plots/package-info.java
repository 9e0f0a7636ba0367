/** Plot components. They open no window: what they are given goes to the trace. */
package genDevs.plots;
