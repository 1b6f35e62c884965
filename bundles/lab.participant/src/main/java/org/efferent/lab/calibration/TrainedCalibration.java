package org.efferent.lab.calibration;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.efferent.engine.Engine;
import org.efferent.engine.FrontEnd;
import org.efferent.engine.assembly.Branches;
import org.efferent.engine.assembly.Wiring;
import org.efferent.engine.profile.Profile;

/** A calibration's model and report, whether it was trained just now or on an earlier day. */
record TrainedCalibration(String participant, String name, Path model, Report report) {

  /** Live only while the pipeline runs this model with the decoder that was scored. */
  Standing.Phase phase(Profile running) {
    if (running.entries().isEmpty()) {
      return Standing.Phase.trained;
    }
    Wiring wiring = Branches.wiring(running);
    boolean scored = List.of(wiring.decoder(), Branches.inUse(running)).contains(report.decoder());
    return scored && Path.of(wiring.model()).toAbsolutePath().equals(model.toAbsolutePath())
        ? Standing.Phase.live
        : Standing.Phase.trained;
  }

  void goLive(Engine engine) {
    FrontEnd.CALIBRATION.run(() -> engine.change(this::usedIn));
  }

  private Profile usedIn(Profile live) {
    String decoder = report.decoder();
    Profile next =
        Branches.withModel(Branches.using(live, decoder), model.toAbsolutePath().toString());
    List<String> shadows = List.of(Branches.wiring(next).shadows());
    List<String> others = shadows.stream().filter(id -> !id.equals(decoder)).toList();
    return others.equals(shadows)
        ? next
        : next.merge(next.pipeline().id(), Map.of("shadows", others));
  }

  /** As an earlier day's is shown, without its repetitions. */
  Standing standing(Profile running) {
    return new Standing(
        phase(running),
        "",
        participant,
        name,
        Standing.Prompt.NONE,
        List.of(),
        0,
        report.recordings(),
        Standing.Work.NONE,
        report);
  }
}
