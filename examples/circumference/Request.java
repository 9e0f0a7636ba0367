import GenCol.entity;

/** Asks for the circumference of a circle within a number of seconds. */
public class Request extends entity {
  final int number;
  final double radius;
  final double deadline;

  public Request(int number, double radius, double deadline) {
    super("request" + number);
    this.number = number;
    this.radius = radius;
    this.deadline = deadline;
  }
}
