/** What a room's heater and cooler can be told, with its effect in degrees a second. */
enum Command {
  HEAT(0.03),
  COOL(-0.03),
  OFF(-0.005);

  final double rate;

  Command(double rate) {
    this.rate = rate;
  }
}
