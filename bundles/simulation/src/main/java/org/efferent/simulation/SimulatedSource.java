package org.efferent.simulation;

import java.util.List;
import java.util.stream.IntStream;
import org.efferent.api.Channel;
import org.efferent.api.Clock;
import org.efferent.api.Limb;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.Source;
import org.efferent.api.recording.Recording;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The source that needs no hardware and no participant. */
@Component
public final class SimulatedSource implements Source<SimulatedSource.Config> {
  private final SimulatedParticipant participant;

  /** What rehearsals are labelled with. */
  public enum Truth {
    labels,
    fingers,
    trajectory,
    axes
  }

  /** Its settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.source.simulated",
      name = "Efferent: simulated wearer",
      description =
          "A simulated person who goes through gestures, and rehearses them for training.")
  public @interface Config {
    @AttributeDefinition(description = "Samples a second.", min = "20", max = "100000")
    double rate_hz() default 1000;

    @AttributeDefinition(description = "The number of electrodes.", min = "1", max = "1024")
    int channels() default 8;

    @AttributeDefinition(description = "Picks the person: each number has its own anatomy.")
    long seed() default 1;

    @AttributeDefinition(
        description = "Each day puts the electrodes on the same person a little differently.",
        min = "0",
        max = "100000")
    int day() default 0;

    @AttributeDefinition(
        description = "Surface EMG from muscle, or spikes from inside a nerve (best from 5 kHz).")
    Tissue tissue() default Tissue.muscle;

    @AttributeDefinition(
        description = "The gestures made, in order. With rest among them, one follows each.")
    Gesture[] gestures() default {
      Gesture.rest, Gesture.fist, Gesture.open, Gesture.pinch, Gesture.point, Gesture.thumb
    };

    @AttributeDefinition(description = "How long a gesture is held.", min = "500", max = "60000")
    double hold_ms() default 2000;

    @AttributeDefinition(description = "How long a rest lasts.", min = "500", max = "60000")
    double rest_ms() default 1000;

    @AttributeDefinition(
        description = "The RMS of the amplifier's white noise, in microvolts.",
        min = "0",
        max = "100000")
    double noise_uv() default 5;

    @AttributeDefinition(description = "The frequency of the mains.", min = "1", max = "1000")
    double mains_hz() default 50;

    @AttributeDefinition(
        description = "The typical amplitude of mains hum, in microvolts.",
        min = "0",
        max = "100000")
    double mains_uv() default 5;

    @AttributeDefinition(
        description =
            "The spread of the electrodes' offsets, in microvolts. They drift by a tenth.",
        min = "0",
        max = "1000000")
    double offset_uv() default 200;

    @AttributeDefinition(
        description =
            "What rehearsals are labelled with: the gesture's name, 0 or 1 for each finger, each"
                + " joint's position from 0 to 1, or each axis's effort from -1 to 1.")
    Truth truth() default Truth.labels;

    @AttributeDefinition(description = "The number of rehearsals.", min = "1", max = "100")
    int sittings() default 4;

    @AttributeDefinition(
        description = "How often a rehearsal has each gesture.",
        min = "1",
        max = "100")
    int repetitions() default 2;

    @AttributeDefinition(
        description =
            "Made in place of the gestures: movements of the limb or gestures, alone or joined like"
                + " 'close + pronation'. If truth is axes, none stands for every movement and every pair.",
        required = false)
    String[] movements() default {};

    @AttributeDefinition(description = Limb.STAGE_SETTING, required = false)
    String[] limb() default {};
  }

  /** One that sees no cues. */
  public SimulatedSource() {
    this(new SimulatedParticipant());
  }

  /** Called by the framework. */
  @Activate
  public SimulatedSource(@Reference SimulatedParticipant participant) {
    this.participant = participant;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Signal describe(Config settings) {
    if (settings.gestures().length == 0) {
      throw new RefusedException("gestures is empty; name some, such as rest,open,fist");
    }
    GestureSchedule.inOrder(settings);
    return Signal.samples(
        settings.rate_hz(),
        IntStream.rangeClosed(1, settings.channels())
            .mapToObj(c -> new Channel("ch" + c, "uV"))
            .toList());
  }

  @Override
  public Acquisition open(Config settings, Clock clock) {
    return new LiveWearer(settings, participant, clock);
  }

  @Override
  public List<Recording> rehearsals(Config settings) {
    Signal signal = describe(settings);
    return IntStream.rangeClosed(1, settings.sittings())
        .<Recording>mapToObj(sitting -> new WearerRecording(settings, signal, sitting))
        .toList();
  }
}
