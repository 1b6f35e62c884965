package org.efferent.campaign;

import java.util.List;
import org.efferent.engine.assembly.StageType;
import org.efferent.testkit.serial.Cable;

/**
 * What can go wrong, how soon the actuators must be safe, and under which code. These are
 * docs/reference/safety.md's rows.
 */
enum InjectedFault {
  SOURCE_STALLS(Deadline.WATCHDOG, "source-silent") {
    @Override
    Runnable begin(RunningSetup scene) {
      Cable cable = scene.cable("source");
      cable.mute(true);
      return () -> cable.mute(false);
    }
  },
  SOURCE_SENDS_LATE(Deadline.WATCHDOG, "source-silent") {
    @Override
    Runnable begin(RunningSetup scene) {
      Cable cable = scene.cable("source");
      cable.hold(true);
      return () -> cable.hold(false);
    }
  },
  SOURCE_SENDS_GARBAGE(Deadline.LOSSES, "source-silent", "samples-lost") {
    @Override
    Runnable begin(RunningSetup scene) {
      Cable cable = scene.cable("source");
      cable.damage(scene.random().nextDouble(0.3, 1), 0);
      return () -> cable.damage(0, 0);
    }

    @Override
    List<String> codes(RunningSetup scene) {
      return scene.sourceTraits().findsItsPlace() ? super.codes(scene) : List.of("source-failed");
    }
  },
  SOURCE_RUNS_SLOW(Deadline.LAG, "source-lagging") {
    @Override
    Runnable begin(RunningSetup scene) {
      List<SlowedDevice> links = scene.lab().links("source");
      links.forEach(link -> link.deliverAt(0.9));
      return () -> links.forEach(link -> link.deliverAt(1));
    }
  },
  SOURCE_UNPLUGGED(Deadline.AT_ONCE, "source-failed") {
    @Override
    Runnable begin(RunningSetup scene) {
      return unplug(scene.cable("source"));
    }
  },
  ELECTRODE_FLAT(Deadline.FLAT, "electrode-flat") {
    @Override
    Runnable begin(RunningSetup scene) {
      scene
          .skin()
          .stick(scene.random().nextInt(RunningSetup.ELECTRODES), scene.random().nextInt(-99, 99));
      return scene.skin()::heal;
    }
  },
  ELECTRODE_RAILED(Deadline.RAILED, "electrode-railed") {
    @Override
    Runnable begin(RunningSetup scene) {
      scene
          .skin()
          .stick(
              scene.random().nextInt(RunningSetup.ELECTRODES),
              scene.random().nextBoolean() ? 1e7f : -1e7f);
      return scene.skin()::heal;
    }
  },
  ELECTRODE_HUMS(Deadline.LOOSE, "electrode-loose") {
    @Override
    Runnable begin(RunningSetup scene) {
      return loosen(scene, 1000, 0);
    }
  },
  /** Noise of 4 mV is beyond a Myo's range, so there it may be found at the rails first. */
  ELECTRODE_IS_NOISY(Deadline.LOOSE, "electrode-loose", "electrode-railed") {
    @Override
    Runnable begin(RunningSetup scene) {
      return loosen(scene, 0, 4000);
    }
  },
  STAGE_GIVES_NAN(Deadline.NEXT_DECISION, "stage-failed") {
    @Override
    Runnable begin(RunningSetup scene) {
      scene.lab().misbehaving.givesNan = true;
      return scene.lab().misbehaving::behave;
    }
  },
  STAGE_THROWS(Deadline.NEXT_DECISION, "stage-failed") {
    @Override
    Runnable begin(RunningSetup scene) {
      boolean error = scene.random().nextBoolean();
      scene.lab().misbehaving.onFrame =
          () -> {
            if (error) {
              throw new StackOverflowError();
            }
            throw new IllegalStateException();
          };
      return scene.lab().misbehaving::behave;
    }
  },
  STAGE_IS_SLOW(Deadline.WATCHDOG, "stage-slow") {
    @Override
    Runnable begin(RunningSetup scene) {
      int ms = scene.random().nextInt(150, 300);
      scene.lab().misbehaving.onFrame = () -> scene.lab().scheduler.runMs(ms);
      return scene.lab().misbehaving::behave;
    }
  },
  STAGE_HANGS(Deadline.WATCHDOG, "stage-slow") {
    @Override
    Runnable begin(RunningSetup scene) {
      int ms = scene.random().nextInt(300, 3500);
      scene.lab().misbehaving.onFrame = () -> scene.lab().scheduler.runMs(ms);
      return scene.lab().misbehaving::behave;
    }
  },
  BUNDLE_STOPS(Deadline.AT_ONCE, "stage-withdrawn") {
    @Override
    Runnable begin(RunningSetup scene) {
      var profile = scene.lab().pipeline.profile();
      String decoder = profile.pipeline().settings().get("decoder").toString();
      String id = scene.any(List.of("source", "window", decoder, "actuator"));
      StageType type = scene.lab().type(profile.entry(id).type());
      scene.lab().withdraw(type);
      return () -> scene.lab().install(type);
    }
  },
  ACTUATOR_STALLS(Deadline.WATCHDOG, "actuator-failed") {
    @Override
    Runnable begin(RunningSetup scene) {
      Cable cable = scene.cable("actuator");
      cable.mute(true);
      return () -> cable.mute(false);
    }
  },
  ACTUATOR_SENDS_GARBAGE(Deadline.WATCHDOG, "actuator-failed") {
    @Override
    Runnable begin(RunningSetup scene) {
      Cable cable = scene.cable("actuator");
      cable.damage(scene.random().nextDouble(0.7, 1), 0);
      return () -> cable.damage(0, 0);
    }
  },
  ACTUATOR_UNPLUGGED(Deadline.AT_ONCE, "actuator-failed") {
    @Override
    Runnable begin(RunningSetup scene) {
      return unplug(scene.cable("actuator"));
    }
  };

  final Deadline deadline;

  private final List<String> codes;

  InjectedFault(Deadline deadline, String... codes) {
    this.deadline = deadline;
    this.codes = List.of(codes);
  }

  /** What the status may give as the first cause. */
  List<String> codes(RunningSetup scene) {
    return codes;
  }

  /** Starts the fault, and gives what ends it. */
  abstract Runnable begin(RunningSetup scene);

  private static Runnable loosen(RunningSetup scene, double humUv, double noiseUv) {
    int electrode = scene.random().nextInt(RunningSetup.ELECTRODES);
    scene.skin().loosen(electrode, humUv, noiseUv, scene.random());
    return scene.skin()::heal;
  }

  private static Runnable unplug(Cable cable) {
    cable.unplug();
    return cable::replug;
  }

  /** From a fault's beginning to the safe state. */
  enum Deadline {
    AT_ONCE(0, 0),
    NEXT_DECISION(0, 1),
    RAILED(40, 0),
    WATCHDOG(100, 1),
    /** The odd good sample gets through, and gaps of up to 50 ms are filled. */
    LOSSES(150, 1),
    FLAT(250, 0),
    LOOSE(500, 0),
    /**
     * The time to fall 100 ms and one clump behind at 90 % of the rate, by
     * docs/reference/safety.md.
     */
    LAG(0, 0) {
      @Override
      int ms(RunningSetup scene) {
        SourceTraits source = scene.sourceTraits();
        return (int) ((100 + 4 + source.packetMs()) / (1 - 0.9 * (1 + source.slow())))
            + super.ms(scene);
      }
    };

    /** The loops look every 5 or 10 ms, and bytes come in clumps. */
    private static final int TICKS_MS = 15;

    private final int fixedMs;
    private final int periods;

    Deadline(int fixedMs, int periods) {
      this.fixedMs = fixedMs;
      this.periods = periods;
    }

    int ms(RunningSetup scene) {
      return fixedMs
          + periods * scene.periodMs()
          + TICKS_MS
          + (this == AT_ONCE ? 0 : scene.sourceTraits().packetMs());
    }
  }
}
