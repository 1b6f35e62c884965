package org.efferent.lab.online;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.efferent.api.Limb;
import org.efferent.api.Signal;
import org.efferent.lab.scene.ReachScene;
import org.efferent.lab.scene.SceneViewer;

/**
 * Shows the viewers what the page draws of a test, if every movement in it is one of the limb's.
 *
 * @param movements each axis's positive, and then its negative
 */
record SceneRelay(
    Supplier<List<SceneViewer>> viewers,
    MovementSet movementSet,
    Signal decisions,
    List<String> movements,
    boolean round) {

  /** Passes on a trial's scene, or an empty one between trials. */
  void show(double ms, Map<String, Object> scene, Optional<JointInUse> direct) {
    Limb limb = movementSet.steered.limb();
    if (!(scene.get("cursor") instanceof List<?> cursor)
        || !(scene.get("target") instanceof List<?> target)
        || !(scene.get("radius") instanceof Double radius)
        || movementSet.isContinuous()
        || movements.stream().anyMatch(name -> limb.movement(name).isEmpty())) {
      clear();
      return;
    }
    List<ReachScene.Axis> axes = new ArrayList<>();
    for (int a = 0; a < cursor.size(); a++) {
      Limb.Movement raising = limb.movement(movements.get(2 * a)).orElseThrow();
      boolean inUse = direct.filter(now -> now.joint().equals(raising.axis().name())).isPresent();
      axes.add(
          new ReachScene.Axis(
              movements.get(2 * a),
              movements.get(2 * a + 1),
              (Double) cursor.get(a),
              (Double) target.get(a),
              inUse ? raising.sign() : 0));
    }
    double tolerance = round ? radius / Math.sqrt(axes.size()) : radius;
    ReachScene seen =
        new ReachScene(ms, axes, tolerance, direct.map(this::sites).orElseGet(this::byMovements));
    viewers.get().forEach(viewer -> viewer.see(seen));
  }

  void clear() {
    viewers.get().forEach(SceneViewer::seeNothing);
  }

  private ReachScene.Control byMovements() {
    boolean signed = movementSet.isSimultaneous();
    return new ReachScene.ByMovements(signed && !movementSet.steered.isSequential(), signed);
  }

  /** The sites are named for their movements, or else the last output is named for their axis. */
  private ReachScene.Control sites(JointInUse direct) {
    List<String> names = decisions.names();
    return movementSet
        .steered
        .limb()
        .movement(names.get(names.size() - 1))
        .map(
            first ->
                new ReachScene.BySites(
                    first.name(),
                    new Limb.Movement(first.axis(), -first.sign()).name(),
                    direct.switching()))
        .orElseGet(() -> new ReachScene.BySites(names.get(0), names.get(1), direct.switching()));
  }
}
