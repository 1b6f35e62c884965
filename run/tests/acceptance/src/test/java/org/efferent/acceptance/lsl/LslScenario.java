package org.efferent.acceptance.lsl;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.ZipFile;
import org.efferent.acceptance.fixtures.Launch;
import org.efferent.acceptance.fixtures.Takes;
import org.efferent.acceptance.fixtures.User;
import org.efferent.testkit.SharedData;

/** The steps of {@code LslTest}. The signal is a Myo's where that data is at hand, or made up. */
public final class LslScenario {
  private static final String LDA = "--set=pipeline.decoder=lda";
  private static final int MYO_HZ = 200;
  private static final int MYO_CHANNELS = 8;

  private final Path folder;
  private final User user;
  private final LslPeer lsl = new LslPeer();
  private final Optional<Path> myo = SharedData.find("myo/Male0.zip");
  private final List<Launch> senders = new ArrayList<>();

  private LslScenario(Path folder, User user) throws IOException {
    this.folder = folder;
    this.user = user;
  }

  /** Takes an empty folder. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    try (User user = new User(folder)) {
      // The launcher must find the C++ library by itself.
      user.with("EFFERENT_LIBLSL", System.getenv("EFFERENT_LIBLSL")).with("LD_LIBRARY_PATH", "");
      LslScenario scenario = new LslScenario(folder, user);
      try {
        scenario.run();
      } finally {
        scenario.senders.forEach(Launch::kill);
      }
    }
  }

  private void run() throws IOException {
    write("train.csv", "training0", 4);
    write("test.csv", "Test0", 1);
    user.run("train", "emg", "train.csv", LDA, "--set=pipeline.spares=lda", "--model", "m");
    user.run("decode", "emg", "test.csv", LDA, "--model", "m", "--out", "out");
    List<String> expected = decisions("out/test.csv");
    assertThat(expected).hasSizeGreaterThan(50);

    Launch sender = send();
    Launch run =
        user.start(
            "run",
            "emg",
            "--source=lsl",
            "--actuator=lsl",
            "--set=source.markers=prompts",
            LDA,
            "--model=m",
            "--decisions=live.csv",
            "--record=live.xdf",
            "--port=0");
    run.address();
    Pointer positions = lsl.subscribe("efferent");
    Pointer events = lsl.subscribe("efferent-events");
    Pointer outputs = lsl.subscribe("efferent-decisions");
    assertThat(lsl.xml(positions)).contains("<label>thumb</label>", "<label>little</label>");
    assertThat(lsl.xml(outputs)).contains("<label>close</label>");
    List<String> heard = new ArrayList<>();
    List<double[]> moves = new ArrayList<>();
    run.await(
        "the whole file, a cue and a closing hand",
        () -> {
          heard.addAll(lsl.texts(events));
          moves.addAll(lsl.rows(positions, 5));
          return run.count("decisions") >= expected.size()
              && heard.containsAll(List.of("cue: close", "decision: close"))
              && moves.stream().anyMatch(row -> row[1] > 0.5);
        });
    assertThat(run.count("lostSamples")).isZero();
    double start = Double.parseDouble(sender.out().strip());
    List<double[]> published = lsl.rows(outputs, 3);
    assertThat(published)
        .isNotEmpty()
        .allMatch(row -> row[3] > start && row[3] < lsl.seconds("local_clock"));

    sender.kill();
    run.awaitStatus("fault", "source-failed");
    send();
    run.awaitDecision();
    run.awaitStatus("state", "armed");
    heard.addAll(lsl.texts(events));
    assertThat(heard).anyMatch(event -> event.startsWith("state: safe"));
    assertThat(run.interrupt()).as(run::err).isZero();

    assertThat(decisions("live.csv")).startsWith(expected.toArray(String[]::new));
    checkRecording(start);
    assertThat(user.run("devices")).contains("band", "prompts", "irregular");
  }

  private void checkRecording(double start) throws IOException {
    String file = Files.readString(folder.resolve("live.xdf"), StandardCharsets.ISO_8859_1);
    assertThat(file).contains("<label>site1</label><unit>uV</unit>");
    double recorded = Double.parseDouble(file.replaceFirst("(?s).*?\\dZ (\\d+\\.\\d{6}).*", "$1"));
    assertThat(recorded).as("the start on LSL's clock").isBetween(start - 0.001, start + 5);
    System.out.printf(
        "The recorded start is %.2f ms after the first stamp%n", (recorded - start) * 1e3);
  }

  private Launch send() {
    ProcessBuilder sender =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            LslSender.class.getName(),
            folder.resolve("test.csv").toString(),
            String.valueOf(myo.isPresent() ? MYO_HZ : Takes.RATE_HZ));
    senders.add(new Launch(sender, folder, folder));
    return senders.get(senders.size() - 1);
  }

  /** Each row without its time. */
  private List<String> decisions(String file) throws IOException {
    return Files.readAllLines(folder.resolve(file)).stream()
        .map(line -> line.substring(line.indexOf(',')))
        .toList();
  }

  /** Rest, a fist and an open hand, for some seconds each. */
  private void write(String name, String sitting, int seconds) throws IOException {
    if (myo.isEmpty()) {
      Takes.write(folder.resolve(name), MYO_CHANNELS, 3 * seconds, seconds);
      return;
    }
    List<String> lines = new ArrayList<>(List.of("time,ch1,ch2,ch3,ch4,ch5,ch6,ch7,ch8,label"));
    int[] classes = {0, 5, 6};
    try (ZipFile zip = new ZipFile(myo.get().toFile())) {
      for (int m = 0; m < classes.length; m++) {
        byte[] bytes =
            zip.getInputStream(zip.getEntry(sitting + "/classe_" + classes[m] + ".dat"))
                .readAllBytes();
        ShortBuffer values = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
        for (int i = 0; i < seconds * MYO_HZ; i++) {
          StringBuilder line = new StringBuilder().append((lines.size() - 1.0) / MYO_HZ);
          IntStream.range(0, MYO_CHANNELS).forEach(c -> line.append(',').append(values.get()));
          lines.add(line + "," + Takes.LABELS.get(m));
        }
      }
    }
    Files.write(folder.resolve(name), lines);
  }
}
