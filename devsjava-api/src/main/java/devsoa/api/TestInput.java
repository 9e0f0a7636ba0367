package devsoa.api;

import GenCol.entity;

/** A value that a model offers for injection by hand, after some elapsed time. */
public record TestInput(String port, entity value, double elapsed) {}
