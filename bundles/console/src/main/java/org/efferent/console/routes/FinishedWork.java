package org.efferent.console.routes;

import java.util.Set;
import org.efferent.lab.calibration.Calibrations;
import org.efferent.lab.calibration.Standing;
import org.efferent.lab.compare.Comparison;
import org.efferent.lab.sitting.Sitting;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Keeps one participant's calibration and scores from being shown or used for the next. */
@Component(
    immediate = true,
    service = {})
public final class FinishedWork implements Sitting.Activity {
  private static final Set<Standing.Phase> FINISHED =
      Set.of(Standing.Phase.idle, Standing.Phase.trained, Standing.Phase.live);

  private final Calibrations calibrations;
  private final Comparison comparison;
  private final Runnable unwatch;

  /** Called by the framework. */
  @Activate
  public FinishedWork(
      @Reference Sitting sitting,
      @Reference Calibrations calibrations,
      @Reference Comparison comparison) {
    this.calibrations = calibrations;
    this.comparison = comparison;
    unwatch = sitting.watch(this);
  }

  @Deactivate
  void deactivate() {
    unwatch.run();
  }

  @Override
  public String underWay() {
    return FINISHED.contains(calibrations.standing().phase()) ? "" : "a calibration";
  }

  @Override
  public void participantChanged() {
    calibrations.cancel();
    comparison.reset();
  }

  @Override
  public void filesMoved() {
    calibrations.cancel();
  }
}
