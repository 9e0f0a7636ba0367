import GenCol.doubleEnt;

/** The perimeter of a polygon whose sides each span an angle, as an answer to a request. */
public class Estimate extends doubleEnt {
  final int request;
  final int degrees;

  public Estimate(Request request, int degrees, double perimeter) {
    super(perimeter);
    this.request = request.number;
    this.degrees = degrees;
  }

  static double chord(Request request, int degrees) {
    return 2 * request.radius * StrictMath.sin(Math.toRadians(degrees) / 2);
  }
}
