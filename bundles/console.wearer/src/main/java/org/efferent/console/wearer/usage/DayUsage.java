package org.efferent.console.wearer.usage;

/**
 * One day's use. Written as JSON, so its names are for ever.
 *
 * @param wornSeconds with a live signal from electrodes in contact
 * @param armedSeconds of those, with the actuators free to move
 */
record DayUsage(
    double wornSeconds, double armedSeconds, long grasps, long faults, long recalibrations) {
  static final DayUsage NONE = new DayUsage(0, 0, 0, 0, 0);

  DayUsage plus(DayUsage more) {
    return new DayUsage(
        wornSeconds + more.wornSeconds,
        armedSeconds + more.armedSeconds,
        grasps + more.grasps,
        faults + more.faults,
        recalibrations + more.recalibrations);
  }
}
