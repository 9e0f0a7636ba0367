/** Plot components. They open no window, and write their input to the trace. */
package genDevs.plots;
