package org.efferent.cli;

import java.nio.file.Path;
import org.efferent.api.RefusedException;
import org.efferent.engine.profile.Profile;
import org.efferent.runtime.live.RunSetup;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that put other devices at the ends of a profile. */
final class DeviceOptions {
  @Option(
      names = "--source",
      paramLabel = "TYPE",
      description = "Use this type of source, such as cyton; --set gives its settings.")
  @Nullable String source;

  @Option(
      names = "--actuator",
      paramLabel = "TYPE",
      description = "Use this type of actuator, such as udp; --set gives its settings.")
  @Nullable String actuator;

  /** Refuses a second source. */
  void checkAgainst(@Nullable Path replay) {
    if (source != null && replay != null) {
      throw new RefusedException("--source and --replay each name the source; leave one out");
    }
  }

  RunSetup applyTo(RunSetup setup, Invocation invocation) {
    Profile profile = setup.profile();
    if (source != null) {
      profile = invocation.deviceTypes().withSource(profile, source);
    }
    if (actuator != null) {
      profile = invocation.deviceTypes().withActuator(profile, actuator);
    }
    return setup.with(profile);
  }
}
