package org.efferent.dsp.filter;

import java.util.ArrayList;
import java.util.List;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/** Designs filters as second-order sections, with the responses that SciPy's designs have. */
final class FilterDesign {
  private FilterDesign() {}

  /** Refuses a frequency that a signal at this rate cannot hold. */
  static void requireBelowNyquist(String key, double hz, double rateHz) {
    if (hz >= rateHz / 2) {
      throw new RefusedException(
          "%s %s is %s half the input's %s Hz; lower it below %s",
          key,
          Messages.number(hz),
          hz > rateHz / 2 ? "above" : "exactly",
          Messages.number(rateHz),
          Messages.number(rateHz / 2));
    }
  }

  /** A Butterworth filter that passes from one edge to the other; zero means no such edge. */
  static List<Biquad> butterworth(int order, double lowHz, double highHz, double rateHz) {
    double low = Math.tan(Math.PI * lowHz / rateHz);
    double high = Math.tan(Math.PI * highHz / rateHz);
    if (lowHz > 0 && highHz > 0) {
      return bandPass(order, high - low, low * high);
    }
    if (lowHz > 0) {
      return oneEdge(order, low, 1, 0);
    }
    return highHz > 0 ? oneEdge(order, high, 0, 1) : List.of();
  }

  /** A notch that is {@code widthHz} wide at -3 dB. */
  static Biquad notch(double hz, double widthHz, double rateHz) {
    double gain = 1 / (1 + Math.tan(Math.PI * widthHz / rateHz));
    double middle = -2 * gain * Math.cos(2 * Math.PI * hz / rateHz);
    return new Biquad(gain, middle, gain, middle, 2 * gain - 1);
  }

  private static List<Biquad> oneEdge(int order, double edge, double gainAbove, double gainBelow) {
    List<Biquad> sections = new ArrayList<>();
    for (int pair = 0; pair < order / 2; pair++) {
      double damping = 2 * Math.sin(poleAngle(pair, order));
      sections.add(
          Biquad.secondOrder(gainAbove, 0, gainBelow * edge * edge, damping * edge, edge * edge));
    }
    if (order % 2 == 1) {
      sections.add(Biquad.firstOrder(gainAbove, gainBelow * edge, edge));
    }
    return sections;
  }

  /** Each pole p of the prototype becomes the two roots of {@code s² - p width s + centre²}. */
  private static List<Biquad> bandPass(int order, double width, double centreSquared) {
    List<Biquad> sections = new ArrayList<>();
    for (int pair = 0; pair < order / 2; pair++) {
      double halfRe = -Math.sin(poleAngle(pair, order)) * width / 2;
      double halfIm = Math.cos(poleAngle(pair, order)) * width / 2;
      double squareRe = halfRe * halfRe - halfIm * halfIm - centreSquared;
      double squareIm = 2 * halfRe * halfIm;
      double radius = Math.sqrt(Math.hypot(squareRe, squareIm));
      double angle = Math.atan2(squareIm, squareRe) / 2;
      for (int sign = -1; sign <= 1; sign += 2) {
        double re = halfRe + sign * radius * Math.cos(angle);
        double im = halfIm + sign * radius * Math.sin(angle);
        sections.add(Biquad.secondOrder(0, width, 0, -2 * re, re * re + im * im));
      }
    }
    if (order % 2 == 1) {
      sections.add(Biquad.secondOrder(0, width, 0, width, centreSquared));
    }
    return sections;
  }

  /** The angle of a prototype's pole from the imaginary axis. */
  private static double poleAngle(int pair, int order) {
    return Math.PI * (2 * pair + 1) / (2 * order);
  }
}
