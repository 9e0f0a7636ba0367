package devsoa.api;

import GenCol.entity;

/** An input that a model suggests for manual injection, after an elapsed time. */
public record TestInput(String port, entity value, double elapsed) {}
