package genDevs.modeling;

import GenCol.entity;

/** An output that is worthless after some model time. */
final class expiringContent extends content {
  final double validity;

  expiringContent(String port, entity value, double validity) {
    super(port, value);
    this.validity = validity;
  }
}
