package org.efferent.engine.combined;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.efferent.api.Channel;
import org.efferent.api.Clock;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.Source;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.assembly.SourceCombiner;
import org.efferent.engine.clock.Scheduler;
import org.efferent.engine.clock.ThreadScheduler;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The source that joins others, at the rate of the first. */
@Component(service = Source.class)
public final class CombinedSource implements SourceCombiner<CombinedSource.Config> {
  private static final int MOST_SOURCES = 8;

  private final Scheduler scheduler;
  private final List<Part> members;

  /** Its settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.source.combined",
      name = "Efferent: several sources as one",
      description = "Aligns other sources of the profile in time, and joins their channels.")
  public @interface Config {
    @AttributeDefinition(
        description =
            "The ids of 2 to 8 sources. The first sets the rate, so put the fastest there.")
    String[] sources();

    @AttributeDefinition(
        description = "How long a sample of the first waits for those of the others.",
        min = "0",
        max = "1000")
    double wait_ms() default 50;

    @AttributeDefinition(
        description =
            "How long another source's sample may be overdue before that source has failed.",
        min = "10",
        max = "5000")
    double late_ms() default 100;
  }

  /** Called by the framework. */
  public CombinedSource() {
    this(new ThreadScheduler());
  }

  /** A source whose members are read by this scheduler's loops. */
  public CombinedSource(Scheduler scheduler) {
    this(scheduler, List.of());
  }

  private CombinedSource(Scheduler scheduler, List<Part> members) {
    this.scheduler = scheduler;
    this.members = members;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public List<String> members(Config settings) {
    List<String> ids = List.of(settings.sources());
    if (ids.size() < 2 || ids.size() > MOST_SOURCES || Set.copyOf(ids).size() < ids.size()) {
      throw new RefusedException(
          "sources cannot be joined; list the ids of 2 to %d different sources", MOST_SOURCES);
    }
    return ids;
  }

  @Override
  public Source<Config> with(List<Part> parts) {
    return new CombinedSource(scheduler, parts);
  }

  @Override
  public Signal describe(Config settings) {
    if (members.isEmpty()) {
      throw new RefusedException("it needs its sources; use it as the pipeline's source");
    }
    Signal lead = members.get(0).signal();
    List<Channel> channels = new ArrayList<>(lead.channels());
    members.forEach(CombinedSource::requireLive);
    for (Part member : members.subList(1, members.size())) {
      Signal signal = member.signal();
      if (signal.rateHz() > lead.rateHz()) {
        throw new RefusedException(
            "%s is faster than %s, and would lose samples; put it first in sources",
            member.id(), members.get(0).id());
      }
      for (Channel own : signal.channels()) {
        channels.add(
            new Channel(member.id() + "." + own.name(), own.unit(), own.low(), own.high()));
      }
    }
    return lead.withChannels(channels);
  }

  private static void requireLive(Part member) {
    if (!member.members().isEmpty()) {
      throw new RefusedException("%s is combined itself; list its sources here", member.id());
    }
    if (member.replays()) {
      throw new RefusedException(
          "%s is a replay, which has no place on the clock; replay a recording of the combined source",
          member.id());
    }
  }

  @Override
  public Acquisition open(Config settings, Clock clock) throws IOException {
    return CombinedAcquisition.open(members, settings, scheduler);
  }
}
