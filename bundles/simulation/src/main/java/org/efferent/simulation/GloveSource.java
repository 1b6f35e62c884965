package org.efferent.simulation;

import java.util.SplittableRandom;
import org.efferent.api.Block;
import org.efferent.api.Clock;
import org.efferent.api.CommandLayout;
import org.efferent.api.Kind;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.Source;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** A data glove on the simulated wearer's other hand, which mirrors the first. */
@Component
public final class GloveSource implements Source<GloveSource.Config> {
  private final SimulatedParticipant participant;

  /** Its settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.source.glove.simulated",
      name = "Efferent: simulated glove",
      description =
          "A bend sensor on each finger of the live simulated wearer, for mirrored training.")
  public @interface Config {
    @AttributeDefinition(description = "Samples a second.", min = "20", max = "1000")
    double rate_hz() default 100;

    @AttributeDefinition(description = "A straight finger's reading.", min = "-1e6", max = "1e6")
    double open() default 800;

    @AttributeDefinition(description = "A closed finger's reading.", min = "-1e6", max = "1e6")
    double closed() default 300;

    @AttributeDefinition(description = "The RMS of the readings' noise.", min = "0", max = "1e6")
    double noise() default 2;
  }

  /** Called by the framework. */
  @Activate
  public GloveSource(@Reference SimulatedParticipant participant) {
    this.participant = participant;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Signal describe(Config settings) {
    return Signal.named(Kind.SAMPLES, settings.rate_hz(), CommandLayout.FINGERS);
  }

  @Override
  public Acquisition open(Config settings, Clock clock) {
    return new Sensors(settings, clock);
  }

  /** Only the present can be seen, so a sample that is not read in time is lost. */
  private final class Sensors implements Acquisition {
    private final SplittableRandom noise = new SplittableRandom(0);
    private final Config settings;
    private final Clock clock;
    private final long startNanos;
    private final long periodNanos;
    private long next;

    Sensors(Config settings, Clock clock) {
      this.settings = settings;
      this.clock = clock;
      startNanos = clock.nanos();
      periodNanos = Math.round(1e9 / settings.rate_hz());
    }

    @Override
    public boolean read(Block samples) {
      clock.sleep(Math.max(0, startNanos + next * periodNanos - clock.nanos()));
      long index = (clock.nanos() - startNanos) / periodNanos;
      if (index >= next) {
        next = index + 1;
        float[] sample = samples.add(index);
        for (int finger = 0; finger < sample.length; finger++) {
          double bend = (settings.closed() - settings.open()) * participant.flexion(finger);
          sample[finger] =
              (float) (settings.open() + bend + settings.noise() * noise.nextGaussian());
        }
      }
      return true;
    }

    @Override
    public void close() {}
  }
}
