package org.efferent.acquisition.replay;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.efferent.api.Clock;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.Source;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Recording;
import org.efferent.api.recording.Recordings;
import org.efferent.support.Messages;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The source that plays a file. */
@Component
public final class Replay implements Source<Replay.Config> {
  private final Recordings recordings;

  /** Its settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.source.replay",
      name = "Efferent: replay",
      description = "Plays a recording at its own pace, with its gaps and missing values.")
  public @interface Config {
    @AttributeDefinition(description = "The path of the recording.")
    String file();

    @AttributeDefinition(
        description = "Seconds of the recording played each second.",
        min = "0.01",
        max = "1000")
    double speed() default 1;

    @AttributeDefinition(description = "Whether to start again at the end, instead of ending.")
    boolean loop() default false;

    @AttributeDefinition(
        description = "How to read the file: the commands' reading options, each as KEY=VALUE.")
    String[] read() default {};
  }

  /** A replay of whatever these recordings can open. */
  @Activate
  public Replay(@Reference Recordings recordings) {
    this.recordings = recordings;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public boolean replays() {
    return true;
  }

  @Override
  public Signal describe(Config settings) {
    return recording(settings).signal();
  }

  @Override
  public Acquisition open(Config settings, Clock clock) {
    return new ReplayAcquisition(recording(settings), settings.speed(), settings.loop(), clock);
  }

  private Recording recording(Config settings) {
    if (settings.file().isBlank()) {
      throw new RefusedException("file is empty; give the path of a recording");
    }
    try {
      return recordings.open(Path.of(settings.file()), Hints.parse(List.of(settings.read())));
    } catch (InvalidPathException e) {
      throw new RefusedException(
          "file %s is not a path (%s); correct it", Messages.quote(settings.file()), e.getReason());
    }
  }
}
