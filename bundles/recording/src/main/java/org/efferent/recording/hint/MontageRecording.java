package org.efferent.recording.hint;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.efferent.api.Channel;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;
import org.efferent.support.Messages;
import org.efferent.support.recording.ForwardingCursor;
import org.efferent.support.recording.ForwardingRecording;
import org.jspecify.annotations.Nullable;

/** A take whose channels are chosen columns, and differences of columns. */
final class MontageRecording extends ForwardingRecording {
  private final List<Lead> leads;
  private final List<NumericColumn> auxiliaries;
  private final Signal signal;

  private record Lead(NumericColumn plus, @Nullable NumericColumn minus) {
    Channel channel() {
      return minus == null
          ? plus.channel()
          : new Channel(plus.name() + "-" + minus.name(), plus.channel().unit());
    }

    float value(Cursor cursor) {
      return minus == null ? plus.value(cursor) : plus.value(cursor) - minus.value(cursor);
    }
  }

  private MontageRecording(Recording take, List<Lead> leads) {
    this(take, leads, List.of());
  }

  private MontageRecording(Recording take, List<Lead> leads, List<NumericColumn> setAside) {
    super(take);
    this.leads = leads;
    Set<String> names = new HashSet<>();
    for (Lead lead : leads) {
      if (!names.add(lead.channel().name())) {
        throw new RefusedException(
            "the channel %s is chosen twice; name it once", Messages.quote(lead.channel().name()));
      }
    }
    signal = take.signal().withChannels(leads.stream().map(Lead::channel).toList());
    auxiliaries =
        Stream.concat(
                NumericColumn.of(take).stream()
                    .filter(
                        c -> c.role() == NumericColumn.Role.AUXILIARY && !names.contains(c.name())),
                setAside.stream())
            .toList();
  }

  /** The take with some of its channels made auxiliaries. */
  static Recording settingAside(Recording take, List<NumericColumn> channels) {
    List<Lead> leads =
        NumericColumn.of(take).stream()
            .filter(c -> c.role() == NumericColumn.Role.CHANNEL && !channels.contains(c))
            .map(column -> new Lead(column, null))
            .toList();
    return new MontageRecording(take, leads, channels);
  }

  /** The channels and then the pairs; or the take as it is, if there are neither. */
  static Recording of(Recording take, List<String> channels, List<String> pairs) {
    List<Lead> leads = new ArrayList<>();
    for (String text : channels) {
      NumericColumn.find(take, "--channels", text)
          .forEach(column -> leads.add(new Lead(column, null)));
    }
    pairs.forEach(text -> leads.addAll(pairs(take, text)));
    return leads.isEmpty() ? take : new MontageRecording(take, leads);
  }

  /** The take without those of the columns that are channels, so that no truth is an input. */
  static Recording without(Recording take, List<NumericColumn> truths) {
    List<String> names =
        truths.stream()
            .filter(c -> c.role() == NumericColumn.Role.CHANNEL)
            .map(NumericColumn::name)
            .toList();
    List<Lead> leads =
        NumericColumn.of(take).stream()
            .filter(c -> c.role() == NumericColumn.Role.CHANNEL && !names.contains(c.name()))
            .map(column -> new Lead(column, null))
            .toList();
    if (leads.isEmpty() && !names.isEmpty()) {
      throw new RefusedException(
          "%s would have no channel left; take the truth from fewer columns", take.name());
    }
    return names.isEmpty() ? take : new MontageRecording(take, leads);
  }

  private static List<Lead> pairs(Recording take, String text) {
    String[] sides = text.split(":", -1);
    if (sides.length != 2) {
      throw new RefusedException(
          "--pair %s is no pair; write it like ch1:ch2, or 1-8:9-16", Messages.quote(text));
    }
    List<NumericColumn> plus = NumericColumn.find(take, "--pair", sides[0].strip());
    List<NumericColumn> minus = NumericColumn.find(take, "--pair", sides[1].strip());
    if (minus.size() != 1 && minus.size() != plus.size()) {
      throw new RefusedException(
          "--pair %s has %d channels against %d; give as many on each side, or one on the right",
          Messages.quote(text), plus.size(), minus.size());
    }
    List<Lead> leads = new ArrayList<>();
    for (int c = 0; c < plus.size(); c++) {
      NumericColumn other = minus.get(c % minus.size());
      if (other.equals(plus.get(c))
          || !other.channel().unit().equals(plus.get(c).channel().unit())) {
        throw new RefusedException(
            "--pair cannot take %s from %s; pair two different channels of one unit",
            other.name(), plus.get(c).name());
      }
      leads.add(new Lead(plus.get(c), other));
    }
    return leads;
  }

  @Override
  public Signal signal() {
    return signal;
  }

  @Override
  public List<String> auxiliaries() {
    return auxiliaries.stream().map(NumericColumn::name).toList();
  }

  @Override
  public Cursor read() {
    return new ForwardingCursor(inner.read()) {
      private final float[] sample = new float[leads.size()];
      private final float[] others = new float[auxiliaries.size()];

      @Override
      public boolean next() {
        if (!source.next()) {
          return false;
        }
        for (int c = 0; c < sample.length; c++) {
          sample[c] = leads.get(c).value(source);
        }
        for (int c = 0; c < others.length; c++) {
          others[c] = auxiliaries.get(c).value(source);
        }
        return true;
      }

      @Override
      public float[] sample() {
        return sample;
      }

      @Override
      public float[] auxiliaries() {
        return others;
      }
    };
  }
}
