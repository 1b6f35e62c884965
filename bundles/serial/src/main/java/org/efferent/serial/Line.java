package org.efferent.serial;

/**
 * How bytes of eight bits go over a wire, with one stop bit and no flow control.
 *
 * @param baud bits a second
 * @param parity the check bit
 */
public record Line(int baud, Parity parity) {

  /** A line with no parity. */
  public Line(int baud) {
    this(baud, Parity.NONE);
  }

  /** The check bit after each byte. */
  public enum Parity {
    NONE,
    EVEN,
    ODD
  }
}
