package org.efferent.lab.demo;

import java.util.Map;
import java.util.SplittableRandom;
import org.efferent.lab.scene.ReachScene;
import org.efferent.lab.scene.SceneViewer;
import org.efferent.simulation.SimulatedParticipant;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Has the simulated participant steer by what a test shows, and not by its cues. */
@Component
public final class SimulatedViewer implements SceneViewer {
  private final SimulatedParticipant participant;
  private final SplittableRandom random = new SplittableRandom(1);
  private @Nullable VisualSteering steering;

  /** Called by the framework. */
  @Activate
  public SimulatedViewer(@Reference SimulatedParticipant participant) {
    this.participant = participant;
  }

  @Override
  public synchronized void see(ReachScene scene) {
    if (steering == null) {
      steering = new VisualSteering(scene, random);
    }
    Map<String, Double> efforts = steering.efforts(scene);
    participant.intend(efforts.isEmpty() ? "rest" : String.join(" + ", efforts.keySet()), efforts);
  }

  @Deactivate
  @Override
  public synchronized void seeNothing() {
    steering = null;
    participant.followCues();
  }
}
