package org.efferent.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Two muscles that send their signal over UDP. They hear no cue, and do only as they are told. */
final class ScriptedArm implements AutoCloseable {
  private static final int PERIOD_MS = 5;

  private final Random random = new Random(1);
  private final DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
  private final ScheduledExecutorService sender = Executors.newSingleThreadScheduledExecutor();
  private final int port;
  volatile String movement = "rest";
  volatile boolean flat;

  ScriptedArm() throws IOException {
    try (DatagramSocket free = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
  }

  /** Writes a profile that listens to it. The watchdog is lenient, so a busy machine will do. */
  Path writeProfile(Path file) throws IOException {
    return Files.writeString(
        file,
        """
        { "efferent.source.network~source": { "rate.hz": 200, "channels": 2, "port": %d, "burst.ms": 1000 },
          "efferent.dsp.window~window": { "length.ms": 150, "step.ms": 50 },
          "efferent.dsp.features~features": { "names": ["MAV"] },
          "efferent.decoder.lda~lda": {},
          "efferent.decoder.knn~knn": {},
          "efferent.actuator.virtual~actuator": {},
          "efferent.pipeline~pipeline": { "dsp": ["window", "features"], "decoder": "lda",
            "actuators": ["actuator"], "watchdog.ms": 5000 } }
        """
            .formatted(port));
  }

  /** Writes a labelled recording of every movement. */
  Path writeRecording(Path file) throws IOException {
    StringBuilder table = new StringBuilder("time,ch1,ch2,label\n");
    for (int row = 0; row < 3600; row++) {
      String label = List.of("rest", "fist", "open").get(row / 400 % 3);
      table.append(row * PERIOD_MS / 1000.0).append(',').append(sample(label));
      table.append(',').append(label).append('\n');
    }
    return Files.writeString(file, table);
  }

  void start() {
    sender.scheduleAtFixedRate(this::send, 0, PERIOD_MS, TimeUnit.MILLISECONDS);
  }

  private void send() {
    byte[] line = sample(movement).getBytes(UTF_8);
    try {
      socket.send(new DatagramPacket(line, line.length, InetAddress.getLoopbackAddress(), port));
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }

  private String sample(String made) {
    double flexor = random.nextGaussian() * (made.equals("fist") ? 10 : 1);
    double extensor = random.nextGaussian() * (made.equals("open") ? 10 : 1);
    return String.format(Locale.ROOT, "%.4f,%.4f", flexor, flat ? 0 : extensor);
  }

  @Override
  public void close() {
    sender.shutdownNow();
    socket.close();
  }
}
