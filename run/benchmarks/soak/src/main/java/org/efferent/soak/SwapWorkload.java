package org.efferent.soak;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Dictionary;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.efferent.api.recording.Recording;
import org.efferent.api.recording.Recordings;
import org.efferent.api.training.Progress;
import org.efferent.engine.Engine;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.profile.ProfileFile;
import org.efferent.lab.Demos;
import org.efferent.lab.Lab;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;

/** The pipeline that is soaked, and the cycle of ten swaps that it goes through. */
final class SwapWorkload {
  static final int RATE_HZ = 250;
  static final int SPEED = 60;

  /** The watchdog is patient, so that only an update ends the armed state on a busy machine. */
  private static final String PROFILE =
      """
      {
        "efferent.source.simulated~source": { "channels": 4, "sittings": 2 },
        "efferent.dsp.butterworth~band": { "low.hz": 20, "high.hz": 100 },
        "efferent.dsp.window~window": { "length.ms": 200, "step.ms": 100 },
        "efferent.dsp.window~window100": { "length.ms": 100, "step.ms": 100 },
        "efferent.dsp.features~features": { "names": ["MAV", "WL"] },
        "efferent.decoder.lda~lda": {},
        "efferent.decoder.qda~qda": {},
        "efferent.decoder.lda~lda100": {},
        "efferent.branch~short": { "dsp": ["band", "window100", "features"], "decoder": "lda100" },
        "efferent.control.vote~vote": { "size": 3 },
        "efferent.control.pose~pose": {},
        "efferent.actuator.virtual~actuator": {},
        "efferent.pipeline~pipeline": {
          "dsp": ["band", "window", "features"], "decoder": "lda", "control": ["vote", "pose"],
          "actuators": ["actuator"], "watchdog.ms": 5000
        }
      }
      """;

  private final FrameworkUnderTest platform;
  private final Engine engine;
  private final List<Swap> cycle =
      List.of(
          () -> wire("decoder", "qda"),
          () -> wire("shadows", List.of("lda")),
          () -> filterFrom(30),
          () -> configure("decoder", "short"),
          () -> wire("shadows", List.of("lda", "qda")),
          () -> vote(5),
          () -> configure("decoder", "lda"),
          () -> filterFrom(20),
          () -> vote(3),
          () -> wire("shadows", List.of("short")));
  private int swaps;

  private interface Swap {
    void run() throws IOException;
  }

  SwapWorkload(FrameworkUnderTest platform) {
    this.platform = platform;
    engine = platform.service(Engine.class);
  }

  /** Trains a model for each setting of the filter, and plays a rehearsal in a loop. */
  void start() throws IOException {
    Profile profile = ProfileFile.parse(PROFILE.getBytes(UTF_8)).set("source.rate.hz=" + RATE_HZ);
    List<Recording> rehearsals = platform.service(Demos.class).rehearsals(profile);
    for (int lowHz : List.of(20, 30)) {
      platform
          .service(Lab.class)
          .train(
              filtered(profile, lowHz).set("pipeline.model="),
              rehearsals,
              Optional.empty(),
              model(lowHz),
              Progress.NONE);
    }
    Path loop = platform.file("loop.xdf");
    platform.service(Recordings.class).write(rehearsals.get(0), loop);
    Map<String, Object> replay = Map.of("file", loop.toString(), "speed", SPEED, "loop", true);
    engine.replace(
        filtered(profile, 20).with(new Entry("efferent.source.replay", "source", replay)));
    platform.awaitArmed();
  }

  /** Makes the next swap, and waits for the engine to count it. */
  void swap() throws IOException {
    cycle.get(swaps++ % cycle.size()).run();
    platform.await("swap " + swaps, status -> status.counts().swaps() == swaps);
  }

  private void wire(String key, Object value) {
    engine.change(profile -> profile.merge("pipeline", Map.of(key, value)));
  }

  private void vote(int size) {
    engine.change(profile -> profile.merge("vote", Map.of("size", size)));
  }

  private void filterFrom(int lowHz) {
    engine.change(profile -> filtered(profile, lowHz));
  }

  /** Changes the pipeline's entry in Configuration Admin, as the Web Console does. */
  private void configure(String key, String value) throws IOException {
    Configuration stored =
        platform
            .service(ConfigurationAdmin.class)
            .getFactoryConfiguration(Profile.PIPELINE, "pipeline", "?");
    Dictionary<String, Object> properties = stored.getProperties();
    properties.put(key, value);
    stored.update(properties);
  }

  private Profile filtered(Profile profile, int lowHz) {
    return profile.merge("band", Map.of("low.hz", lowHz)).set("pipeline.model=" + model(lowHz));
  }

  private Path model(int lowHz) {
    return platform.file(lowHz + ".model");
  }
}
