package org.efferent.acquisition.imu.bno055;

/** How a request ended. */
enum RequestOutcome {
  DONE("success"),
  READ_FAILED("status 02, read failed"),
  WRITE_FAILED("status 03, write failed"),
  BAD_ADDRESS("status 04, bad address"),
  NOT_WRITABLE("status 05, register not writable"),
  BAD_START("status 06, bad start byte"),
  OVERRUN("status 07, overrun"),
  TOO_LONG("status 08, too long"),
  TOO_SHORT("status 09, too short"),
  CHARACTER_TIMEOUT("status 0A, character timeout"),
  DAMAGED("damaged replies"),
  SILENCE("no answer");

  final String words;

  RequestOutcome(String words) {
    this.words = words;
  }

  static RequestOutcome ofStatus(int status) {
    return switch (status) {
      case 0x01 -> DONE;
      case 0x02 -> READ_FAILED;
      case 0x03 -> WRITE_FAILED;
      case 0x04 -> BAD_ADDRESS;
      case 0x05 -> NOT_WRITABLE;
      case 0x06 -> BAD_START;
      case 0x07 -> OVERRUN;
      case 0x08 -> TOO_LONG;
      case 0x09 -> TOO_SHORT;
      case 0x0A -> CHARACTER_TIMEOUT;
      default -> DAMAGED;
    };
  }
}
