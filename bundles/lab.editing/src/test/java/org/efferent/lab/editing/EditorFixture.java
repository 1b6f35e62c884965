package org.efferent.lab.editing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.efferent.api.Clock;
import org.efferent.api.FrameProcessor;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.Stage;
import org.efferent.api.Transform;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.Actuator;
import org.efferent.api.device.Drive;
import org.efferent.api.device.Limits;
import org.efferent.api.device.Source;
import org.efferent.api.device.Stimulation;
import org.efferent.engine.Engine;
import org.efferent.engine.Observer;
import org.efferent.engine.assembly.Plan;
import org.efferent.engine.assembly.Setting;
import org.efferent.engine.assembly.StageType;
import org.efferent.engine.config.PipelineType;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.safety.DoseIncreases;
import org.efferent.lab.Demos;
import org.efferent.lab.Lab;
import org.efferent.lab.offline.RecordingLab;

/**
 * An editor on an engine that checks a profile as the lab does, with emulators that are counted.
 */
final class EditorFixture {
  static final String PROFILE =
      """
      // Toys.
      { "amp~source": {}, "gain~a": {}, "gain~b": {}, "judge~first": {}, "judge~second": {},
        "efferent.pipeline~pipeline": { "dsp": ["a", "b"], "decoder": "first" } }
      """;

  final List<String> plugged = new ArrayList<>();
  final List<StageType> types = new ArrayList<>();
  final Lab lab = new RecordingLab(() -> types);
  final Profiles profiles;
  final EngineEditor editor;
  Profile running = Profile.EMPTY;
  String refusal = "";
  private Observer observer = new Observer() {};
  private int ports;

  @interface Port {
    String port() default "auto";

    double limit() default 0;
  }

  @interface Gain {
    double gain() default 1;
  }

  @interface File {
    String file();
  }

  EditorFixture(Path home) throws IOException {
    install(Profile.PIPELINE, new PipelineType());
    install("amp", new Amp<>(Port.class));
    install("exotic", new Amp<>(Port.class));
    install(Edits.REPLAY, new Amp<>(File.class));
    install("gain", new Giving(Kind.SAMPLES));
    install("judge", new Giving(Kind.CLASSES));
    install("efferent.control.pose", new Giving(Kind.COMMAND));
    install("stimulator", new Stimulator());
    install("efferent.source.simulated", new Amp<>(Gain.class));
    Path shipped = Files.createDirectories(home.resolve("shipped"));
    Files.writeString(shipped.resolve("toys.json"), PROFILE);
    profiles = new Profiles(shipped, home);
    editor = new EngineEditor(engine(), () -> types, lab, profiles);
    editor.demos = demos();
  }

  /** A change from any front end. */
  void run(Profile profile) {
    if (!refusal.isEmpty()) {
      throw new RefusedException(refusal);
    }
    lab.check(profile);
    running = Plan.of(profile, () -> types).profile();
    observer.configuration(0, running);
  }

  Object setting(String id, String key) {
    return running.entry(id).settings().getOrDefault(key, "");
  }

  private void install(String name, Stage<?> service) {
    Setting port = new Setting("port", "Its port.", List.of("auto"), List.of(), 0, 0);
    List<Setting> settings = service.settings() == Port.class ? List.of(port) : List.of();
    types.add(new StageType(name, "", settings, service));
  }

  @SuppressWarnings("unchecked")
  private Engine engine() {
    return (Engine)
        Proxy.newProxyInstance(
            Engine.class.getClassLoader(),
            new Class<?>[] {Engine.class},
            (proxy, method, arguments) -> {
              if (method.getName().equals("increases")) {
                return DoseIncreases.proposed(running, (Profile) arguments[0], () -> types);
              }
              switch (method.getName()) {
                case "observe" -> observer = (Observer) arguments[0];
                case "change" -> run(((UnaryOperator<Profile>) arguments[0]).apply(running));
                case "replace" -> run((Profile) arguments[0]);
                default -> assertThat(method.getName()).isIn("profile", "report");
              }
              return method.getName().equals("profile") ? running : null;
            });
  }

  /** It plays every {@code amp} and stimulator, and makes up a limit for the latter. */
  private Demos demos() {
    return (Demos)
        Proxy.newProxyInstance(
            Demos.class.getClassLoader(),
            new Class<?>[] {Demos.class},
            (proxy, method, arguments) -> emulate((Profile) arguments[0], (Set<?>) arguments[1]));
  }

  private Demos.Emulated emulate(Profile profile, Set<?> real) {
    Profile pointed = profile;
    List<String> ids = new ArrayList<>();
    List<String> own = new ArrayList<>();
    for (Entry device : Edits.devices(profile)) {
      if (device.type().matches("amp|stimulator") && !real.contains(device.id())) {
        String port = "pty" + ++ports;
        ids.add(device.id());
        own.add(port);
        pointed = pointed.merge(device.id(), Map.of("port", port, "limit", 7.0));
      }
    }
    plugged.addAll(own);
    return new Played(pointed, ids, true, () -> plugged.removeAll(own));
  }

  private record Played(Profile profile, List<String> ids, boolean isHarmless, Runnable end)
      implements Demos.Emulated {
    @Override
    public void close() {
      end.run();
    }
  }

  private record Amp<S extends Annotation>(Class<S> settings) implements Source<S> {
    @Override
    public Signal describe(S given) {
      return Signal.samples(10, 1);
    }

    @Override
    public Acquisition open(S given, Clock clock) {
      throw new AssertionError("nothing opens here");
    }
  }

  private record Giving(Kind kind) implements Transform<Gain> {
    @Override
    public Class<Gain> settings() {
      return Gain.class;
    }

    @Override
    public Processor open(Gain given, Signal input) {
      return new FrameProcessor(
          kind == Kind.SAMPLES ? input : Signal.named(kind, 10, List.of("grasp:x"))) {
        @Override
        protected void compute(float[] in, float[] out) {
          out[0] = (float) (given.gain() * in[0]);
        }
      };
    }
  }

  private static final class Stimulator implements Actuator<Port> {
    @Override
    public Class<Port> settings() {
      return Port.class;
    }

    @Override
    public Limits describe(Port given) {
      List<Stimulation.Dose> doses =
          List.of(new Stimulation.Dose(1, given.limit(), 300, 5, 50, 1000, 1000));
      return new Limits(new Stimulation(1, List.of(), doses, 0, ""));
    }

    @Override
    public Drive open(Port given, Clock clock) {
      throw new AssertionError("nothing opens here");
    }
  }
}
