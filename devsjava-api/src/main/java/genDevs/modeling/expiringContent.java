package genDevs.modeling;

import GenCol.entity;

/** An output that expires after a span of model time. */
final class expiringContent extends content {
  final double validity;

  expiringContent(String port, entity value, double validity) {
    super(port, value);
    this.validity = validity;
  }
}
