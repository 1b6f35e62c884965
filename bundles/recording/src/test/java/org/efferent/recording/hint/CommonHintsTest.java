package org.efferent.recording.hint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Marker;
import org.efferent.api.recording.Member;
import org.efferent.api.recording.Recording;
import org.efferent.recording.rate.ResampledRecording;
import org.efferent.support.recording.ForwardingCursor;
import org.efferent.support.recording.ForwardingRecording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommonHintsTest {
  private static final double OPEN = Double.NaN;

  @TempDir Path folder;
  private Recording take = new Ramp(List.of("glove"), List.of());
  private String path = "data/take.csv";

  @Test
  void markersLabelForTheirDurationOrUntilTheNext() {
    take =
        new Ramp(
            List.of("glove"),
            List.of(
                new Marker(1, 3, "long"),
                new Marker(2, 1, "short"),
                new Marker(5, OPEN, "held"),
                new Marker(7, 0, "note")));
    assertThat(labels()).isEqualTo(",long,short,long,,held,held,");
    assertThat(labels("rename=long=a,held=a", "keep=a")).isEqualTo(",a,,a,,a,a,");
    assertThat(labels("drop=long")).isEqualTo(",,short,,,held,held,");
    assertThat(read("rename=note=x").markers().get(3).text()).isEqualTo("x");
    refuses("did you mean short?", "drop=shrot");
    refuses("did you mean held?", "rename=helt=x");
  }

  @Test
  void aColumnOfNumbersLabelsAndLeavesTheSignal() {
    take = ColumnLabels.of(take, "GLOVE");
    assertThat(labels("rename=0=rest")).startsWith("rest,0.5,1,1.5");
    take = ColumnLabels.of(take, "ch2");
    assertThat(take.signal().names()).containsExactly("ch1", "ch3");
    assertThat(labels()).startsWith("0,10,20");
  }

  @Test
  void columnsBecomeTargetsWithOrWithoutAThreshold() {
    Recording read = read("targets=thumb=glove>1,glove,low=ch1<1");
    assertThat(read.targets()).containsExactly("thumb", "glove", "low");
    assertThat(read.signal().names()).containsExactly("ch2", "ch3");
    assertThat(each(read, cursor -> Arrays.toString(cursor.targets())))
        .startsWith("[0.0, 0.0, 1.0]", "[0.0, 0.5, 0.0]", "[0.0, 1.0, 0.0]", "[1.0, 1.5, 0.0]");
    refuses("did you mean glove?", "targets=glov>1");
  }

  @Test
  void channelsAreChosenPairedAndResampled() {
    Recording read = read("channels=3,glove", "pair=2-3:ch1");
    assertThat(read.signal().names()).containsExactly("ch3", "glove", "ch2-ch1", "ch3-ch1");
    assertThat(each(read, cursor -> Arrays.toString(cursor.sample())).get(2))
        .isEqualTo("[200.0, 1.0, 18.0, 198.0]");
    assertThat(read("channels=ch*", "resample=2").signal()).isEqualTo(Signal.samples(2, 3));
    refuses("from 1 to 3", "channels=2-4");
    refuses("chosen twice", "channels=1,ch1");
  }

  @Test
  void aPathGivesClassAndTagsAndNumbersGoRound() {
    path = "p07/fist_2.csv";
    String names = "names=p(?<person>\\d+)/(?<class>[a-z]+)_(?<repetition>\\d)";
    assertThat(read(names).tags()).isEqualTo(Map.of("person", "7", "repetition", "2"));
    assertThat(labels(names)).startsWith("fist,fist");
    path = "c_7.dat";
    assertThat(labels("names=_(?<class>\\d+)", "classes=a,b,c")).startsWith("b,b");
    assertThat(read("names=_(?<class>\\d+)", "classes=a,b,c").tags())
        .isEqualTo(Map.of("repetition", "3"));
    refuses("did you mean class?", "names=(?<clas>.)");
    refuses("keep one", "names=(?<class>.)", "events=e.csv");
  }

  @Test
  void eventsCountInTheTakesClockInEitherUnitOrFromItsFirstSample() throws IOException {
    for (String table :
        List.of(
            "time,label\n102,a\n105,b\n",
            "time,label\n105000,b\n102000,a\n",
            "102,a\n105,b\n",
            "onset\tduration\ttrial_type\n2\t3\ta\n5\tn/a\tb\n")) {
      Files.writeString(folder.resolve("take_events.tsv"), table);
      assertThat(labels("events={stem}_events.tsv")).as(table).isEqualTo(",,a,a,a,b,b,b");
    }
    Files.writeString(folder.resolve("e.csv"), "time,label\n2,a\n5,b\n");
    refuses("has no event during", "events=e.csv");
    refuses("there is no gone.csv", "events=gone.csv");
  }

  @Test
  void eventsGiveTargetsAndFollowTheSamplesOwnStamps() throws IOException {
    take = new Ramp(List.of("timestamp"), List.of());
    Files.writeString(folder.resolve("e.csv"), "timestamp,thumb,pinky\n100900,1,0\n101900,0,1\n");
    Recording read = read("events=e.csv", "rename=pinky=little");
    assertThat(read.targets()).containsExactly("thumb", "little");
    assertThat(each(read, cursor -> Arrays.toString(cursor.targets())))
        .startsWith("[NaN, NaN]", "[NaN, NaN]", "[1.0, 0.0]", "[1.0, 0.0]", "[0.0, 1.0]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "start,end,label\n102,104,a\n105,106,b\n",
        ",Start Time (s),Stop Time (s),Trial Type\n0,102,104,a\n1,105,106,b\n",
        "onset,durationMs,label\n2,2000,a\n5,1000,b\n",
        "onset_us,offset_us,label\n2000000,4000000,a\n5000000,6000000,b\n",
        "start,end,label\n00:01:42,00:01:44,a\n00:01:45,00:01:46,b\n",
        "102,2,a,\n105,1,b,\n"
      })
  void eventsEndWhereTheirTableSays(String table) throws IOException {
    assertThat(labels(events(table))).isEqualTo(",,a,a,,b,,");
    assertThat(read(events(table)).notices()).isEmpty();
  }

  @Test
  void eventsMayCountSamples() throws IOException {
    take = ResampledRecording.of(take, 0.5);
    assertThat(labels(events("sample,label\n1,a\n3,b\n"))).isEqualTo(",a,a,b");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time,thumb,\n102,1,\n105,0,\n",
        ",time,thumb\n0,102,1\n1,105,0\n",
        "time,thumb,Remarks,spare\n102,1,late,\n105,0,,\n",
        "time,target:thumb,who\n102,1,me\n105,0,me\n"
      })
  void otherColumnsDoNotTakeThePlaceOfTargets(String table) throws IOException {
    assertThat(read(events(table)).targets()).containsExactly("thumb");
  }

  @Test
  void whatIsAssumedOfEventsIsSaid() throws IOException {
    assertThat(read(events("at,length,pose\n102,1,a\n")).notices())
        .containsExactly(
            "of its events, column \"at\" is taken for the time",
            "of its events, column \"pose\" is taken for the labels",
            "of its events, these columns are not used: \"length\"");
    assertThat(read(events("onset,duration,label\n2,0,a\n")).notices())
        .singleElement()
        .asString()
        .startsWith("1 of its events last no time");
  }

  @Test
  void eventsThatCouldBeMisreadAreRefused() throws IOException {
    refuses("may hold ends or durations", events("102\t104\ta\n105\t106\tb\n"));
    refuses("line 2, column 3: it lies beyond the header", events("time,label\n102,5,a\n"));
    refuses("line 2, column 1 \"time\": \"x\"", events("time,label\nx,a\n105,b\n106,c\n"));
    refuses("line 2, column 1 \"time\": the time", events("time,label\n,a\n105,b\n106,c\n"));
    refuses("\"O\" is not a number", events("time,thumb\n102,1\n103,O\n104,1\n"));
    refuses("ends before it begins", events("start,end,label\n102,101,a\n"));
  }

  @Test
  void eventsDoNotFollowAColumnThatOnlySharesTheStampsName() throws IOException {
    take = new Ramp(List.of("timestamp"), List.of());
    for (DoubleUnaryOperator stamp :
        List.<DoubleUnaryOperator>of(index -> 1.7e9 + index, index -> 1000 * index)) {
      take =
          new ForwardingRecording(take) {
            @Override
            public Cursor read() {
              return new ForwardingCursor(inner.read()) {
                @Override
                public float[] auxiliaries() {
                  return new float[] {(float) stamp.applyAsDouble((double) index())};
                }
              };
            }
          };
      assertThat(labels(events("time,label\n102,a\n105,b\n"))).isEqualTo(",,a,a,a,b,b,b");
    }
  }

  private String events(String table) throws IOException {
    return "events=" + Files.writeString(folder.resolve("e.csv"), table);
  }

  private Recording read(String... entries) {
    CommonHints hinting = new CommonHints(Hints.parse(List.of(entries)));
    Recording labelled = hinting.labelled(take, folder.resolve("take.csv"), path);
    return hinting.apply(List.of(new Member(folder, "", labelled))).get(0).recording();
  }

  private String labels(String... entries) {
    return String.join(",", each(read(entries), Cursor::label));
  }

  private void refuses(String words, String... entries) {
    assertThatThrownBy(() -> read(entries))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(words);
  }

  private static List<String> each(Recording take, Function<Cursor, String> shown) {
    List<String> all = new ArrayList<>();
    try (Cursor cursor = take.read()) {
      while (cursor.next()) {
        all.add(shown.apply(cursor));
      }
    }
    return all;
  }

  /** Eight seconds from time 100: the index times 1, 10 and 100, and half of it as an auxiliary. */
  private record Ramp(List<String> auxiliaries, List<Marker> markers) implements Recording {
    @Override
    public String name() {
      return "ramp";
    }

    @Override
    public String format() {
      return "memory";
    }

    @Override
    public Signal signal() {
      return Signal.samples(1, 3);
    }

    @Override
    public double startSeconds() {
      return 100;
    }

    @Override
    public Cursor read() {
      return new Cursor() {
        private int at = -1;

        @Override
        public boolean next() {
          return ++at < 8;
        }

        @Override
        public long index() {
          return at;
        }

        @Override
        public float[] sample() {
          return new float[] {at, 10f * at, 100f * at};
        }

        @Override
        public String label() {
          return "";
        }

        @Override
        public float[] targets() {
          return new float[0];
        }

        @Override
        public float[] auxiliaries() {
          return new float[] {at / 2f};
        }

        @Override
        public void close() {}
      };
    }
  }
}
