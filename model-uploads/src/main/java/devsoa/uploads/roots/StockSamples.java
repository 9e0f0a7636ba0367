package devsoa.uploads.roots;

import java.util.regex.Pattern;

/** Recognizes by name the sample models that come with DEVSJAVA and DEVS-Suite. */
final class StockSamples {
  private static final Pattern PACKAGES =
      Pattern.compile(
          "(GenDevsTest|pulseModels|pulseExpFrames|quantization|(one|two)DCellSpace"
              + "|GenService|ServiceMod"
              + "|Component\\.(BasicProcessor|Counters|GridCellplots|MapSearchDevice"
              + "|MultiProcessors|OddsAndEnds|SISO|SimTrip|SwitchNetwork|TestFixtures|UtilModels)"
              + "|CellularAutomata\\.(Agent|AsyncABM|CarMoving[12]D(Async)?|Chemotaxis"
              + "|(Heat)?Diffusion|GameOfLife))\\..*");

  /** Students add their own models to these packages, so the samples are listed by class. */
  private static final Pattern COURSE_CLASSES =
      Pattern.compile(
          "SimpArc(Mod)?\\.(DandC3|ef|efp|gp|gpt|gpt2|multiServer|netSwitch|pipeSimple|simTrip"
              + "|test|Coord|Goperator|Switch|binaryCounter|bridgeTraffic|carwashQ|classic"
              + "|defragmenter|delay|divideCoord|generator|genr|genrRand|multiServerCoord|passive"
              + "|proc|proc2|procName|procQ|ramp|siso|storage|storageP|transd"
              + "|coordinator|sCoordinator|simulator)"
              + "|DEVSJAVALab\\.(carGenr|carWashCenter|carWashSys|test|transducer|truckGenr)");

  private StockSamples() {}

  static boolean includes(String className) {
    return PACKAGES.matcher(className).matches() || COURSE_CLASSES.matcher(className).matches();
  }
}
