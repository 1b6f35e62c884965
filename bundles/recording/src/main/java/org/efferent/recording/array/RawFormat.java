package org.efferent.recording.array;

import java.nio.file.Path;
import java.util.List;
import org.efferent.api.Channel;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Recording;
import org.efferent.api.recording.RecordingFormat;
import org.efferent.support.recording.HintedFormat;
import org.osgi.service.component.annotations.Component;

/** Reads interleaved binary samples as {@link Hints#LAYOUT} says. No content shows this format. */
@Component(service = RecordingFormat.class)
public final class RawFormat extends HintedFormat {
  @Override
  public boolean recognises(byte[] head) {
    return false;
  }

  @Override
  public List<Recording> openAll(Path file, Hints hints) {
    RawLayoutHint layout =
        hints
            .get(Hints.LAYOUT)
            .map(RawLayoutHint::parse)
            .orElseThrow(
                () ->
                    new RefusedException(
                        "%s needs its layout stated, as in --layout int16,8", file));
    long size = SeekableInput.size(file);
    long data = size - layout.skip();
    int sampleBytes = layout.channels() * layout.coding().type().bytes();
    if (data < sampleBytes) {
      throw new RefusedException(
          "%s has %d bytes, too few for one sample in this layout; check --layout", file, size);
    }
    Signal signal = Signal.samples(ArrayRecording.rateHz(file, hints), layout.channels());
    List<Channel> channels =
        signal.names().stream().map(name -> new Channel(name, layout.unit())).toList();
    long spare = data % sampleBytes;
    return List.of(
        new ArrayRecording(
            String.valueOf(file.getFileName()),
            "raw",
            signal.withChannels(channels),
            new ArrayLayout(layout.skip(), data / sampleBytes, channels.size(), channels.size(), 1),
            layout.coding(),
            () -> new SeekableInput(file, layout.coding().order()),
            spare == 0
                ? List.of()
                : List.of(
                    "its last "
                        + spare
                        + " bytes are no whole sample; it is cut off, or --layout is wrong")));
  }
}
