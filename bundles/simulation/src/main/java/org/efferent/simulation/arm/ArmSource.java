package org.efferent.simulation.arm;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.efferent.api.Channel;
import org.efferent.api.Clock;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.Source;
import org.efferent.api.recording.Recording;
import org.efferent.simulation.SimulatedParticipant;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The source of arm gestures that needs no sensor and no participant. */
@Component
public final class ArmSource implements Source<ArmSource.Config> {
  private final SimulatedParticipant participant;

  /** Its settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.source.arm",
      name = "Efferent: simulated arm",
      description =
          "The linear acceleration of a simulated wrist that draws gestures amid everyday movement.")
  public @interface Config {
    @AttributeDefinition(description = "Samples a second.", min = "20", max = "1000")
    double rate_hz() default 50;

    @AttributeDefinition(description = "Picks the person: each number draws in its own way.")
    long seed() default 1;

    @AttributeDefinition(
        description = "Each day changes the person's habits and how the sensor sits on the wrist.",
        min = "0",
        max = "100000")
    int day() default 0;

    @AttributeDefinition(description = "The gestures made, in their live order.")
    Trajectory[] gestures() default {
      Trajectory.S,
      Trajectory.epsilon,
      Trajectory.gamma,
      Trajectory.M,
      Trajectory.corkscrew,
      Trajectory.bottle,
      Trajectory.pen
    };

    @AttributeDefinition(
        description = "About how long from one gesture to the next. Everyday movement fills it.",
        min = "2000",
        max = "3600000")
    double interval_ms() default 12000;

    @AttributeDefinition(
        description = "The RMS of the sensor's white noise, in m/s^2.",
        min = "0",
        max = "100")
    double noise() default 0.08;

    @AttributeDefinition(description = "The number of rehearsals.", min = "1", max = "100")
    int sittings() default 5;

    @AttributeDefinition(
        description = "How often a rehearsal has each gesture.",
        min = "1",
        max = "10000")
    int repetitions() default 6;
  }

  /** One that sees no cues. */
  public ArmSource() {
    this(new SimulatedParticipant());
  }

  /** Called by the framework. */
  @Activate
  public ArmSource(@Reference SimulatedParticipant participant) {
    this.participant = participant;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Signal describe(Config settings) {
    if (settings.gestures().length == 0) {
      throw new RefusedException("gestures is empty; name some, such as S,M,bottle");
    }
    return Signal.samples(
        settings.rate_hz(), Stream.of("x", "y", "z").map(c -> new Channel(c, "m/s^2")).toList());
  }

  @Override
  public Acquisition open(Config settings, Clock clock) {
    return new LiveArm(settings, participant, clock);
  }

  @Override
  public List<Recording> rehearsals(Config settings) {
    Signal signal = describe(settings);
    return IntStream.rangeClosed(1, settings.sittings())
        .<Recording>mapToObj(number -> new ArmRecording(settings, signal, number))
        .toList();
  }
}
