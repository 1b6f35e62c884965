package org.efferent.dsp;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.efferent.api.Channel;
import org.efferent.api.FrameProcessor;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.Transform;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Picks electrodes, singly or as differential pairs. */
@Component
public final class Channels implements Transform<Channels.Config> {
  private static final int NONE = -1;

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.dsp.channels",
      name = "Efferent: channels",
      description = "Picks electrodes, singly or as differential pairs.")
  public @interface Config {
    @AttributeDefinition(
        description =
            "The channels to keep, in order: numbers from 1, ranges such as 1-4, names, or all."
                + " Where there are pairs, it picks among the pairs.")
    String[] select() default {"all"};

    @AttributeDefinition(
        description =
            "Differential pairs to use in place of single electrodes, by number or name:"
                + " 1-2 is the first electrode minus the second.",
        required = false)
    String[] pairs() default {};
  }

  /** An output channel: one electrode, less another unless that is {@link #NONE}. */
  private record Lead(Channel channel, int plus, int minus) {}

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public boolean picksElectrodes() {
    return true;
  }

  @Override
  public Processor open(Config settings, Signal input) {
    input.require("put it first in the pipeline", Kind.SAMPLES);
    List<Lead> offered = leads(settings.pairs(), input);
    ChannelNames names = new ChannelNames(offered.stream().map(l -> l.channel().name()).toList());
    List<Lead> chosen = names.select(settings.select()).stream().map(offered::get).toList();
    int[] plus = chosen.stream().mapToInt(Lead::plus).toArray();
    int[] minus = chosen.stream().mapToInt(Lead::minus).toArray();
    boolean[] used = new boolean[input.channels().size()];
    IntStream.concat(Arrays.stream(plus), Arrays.stream(minus))
        .filter(electrode -> electrode != NONE)
        .forEach(electrode -> used[electrode] = true);
    boolean keepsAll =
        settings.pairs().length == 0
            && Arrays.equals(plus, IntStream.range(0, used.length).toArray());
    return new FrameProcessor(input.withChannels(chosen.stream().map(Lead::channel).toList())) {
      @Override
      protected void compute(float[] in, float[] out) {
        if (keepsAll) {
          System.arraycopy(in, 0, out, 0, in.length);
          return;
        }
        int next = 0;
        for (int row = 0; row < in.length; row += used.length) {
          for (int c = 0; c < plus.length; c++) {
            double value = in[row + plus[c]];
            out[next++] = Floats.saturated(minus[c] == NONE ? value : value - in[row + minus[c]]);
          }
        }
      }

      @Override
      public boolean uses(int channel) {
        return used[channel];
      }
    };
  }

  private static List<Lead> leads(String[] pairs, Signal input) {
    List<Channel> electrodes = input.channels();
    if (pairs.length == 0) {
      return IntStream.range(0, electrodes.size())
          .mapToObj(c -> new Lead(electrodes.get(c), c, NONE))
          .toList();
    }
    ChannelNames names = new ChannelNames(input.names());
    List<Lead> leads =
        Arrays.stream(pairs).map(names::pair).map(p -> between(electrodes, p[0], p[1])).toList();
    if (leads.stream().distinct().count() < leads.size()) {
      throw new RefusedException("pairs lists the same pair twice; list each once");
    }
    return leads;
  }

  private static Lead between(List<Channel> electrodes, int plus, int minus) {
    Channel a = electrodes.get(plus);
    Channel b = electrodes.get(minus);
    if (plus == minus) {
      throw new RefusedException("pairs takes %s from itself; pair two electrodes", a.name());
    }
    if (!a.unit().equals(b.unit())) {
      throw new RefusedException(
          "pairs joins %s and %s, whose units differ; pair electrodes of one kind",
          a.name(), b.name());
    }
    String name = a.name() + "-" + b.name();
    return new Lead(
        new Channel(name, a.unit(), a.low() - b.high(), a.high() - b.low()), plus, minus);
  }
}
