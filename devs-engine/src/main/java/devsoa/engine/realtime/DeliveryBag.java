package devsoa.engine.realtime;

import devsoa.engine.message.InputBag;
import java.util.Comparator;
import java.util.List;

/** The input bag of one real-time transition, sorted by origin. */
final class DeliveryBag implements InputBag {
  private static final Comparator<Delivery> BY_ORIGIN = Comparator.comparing(Delivery::origin);

  private final List<Delivery> deliveries;
  private int at = -1;

  DeliveryBag(List<Delivery> deliveries) {
    this.deliveries = deliveries;
    deliveries.sort(BY_ORIGIN);
  }

  @Override
  public int size() {
    return deliveries.size();
  }

  @Override
  public boolean next() {
    return ++at < deliveries.size();
  }

  @Override
  public String port() {
    return deliveries.get(at).port();
  }

  @Override
  public Object value() {
    return deliveries.get(at).value();
  }
}
