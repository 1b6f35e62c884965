package org.efferent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.efferent.api.Block;
import org.efferent.api.Channel;
import org.efferent.api.Clock;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.api.Stage;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.Actuator;
import org.efferent.api.device.Drive;
import org.efferent.api.device.Limits;
import org.efferent.api.device.Source;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.assembly.StageType;
import org.efferent.engine.assembly.Wiring;
import org.efferent.serial.latency.LatencyAdvice;
import org.efferent.testkit.FakeClock;
import org.junit.jupiter.api.Test;

class DeviceDoctorTest {
  public @interface Config {
    String port() default "";
  }

  private final FakeClock clock = new FakeClock();
  private final DeviceDoctor doctor =
      new DeviceDoctor(Settings.bind(Wiring.class, Map.of("decoder", "lda")), clock, 5, () -> {});

  /** It states 250 Hz, and sends what has gathered every so many milliseconds. */
  private final class Amplifier implements Source<Config>, Acquisition {
    double trueHz = 250;
    int clumpMs = 4;
    int loseEvery = Integer.MAX_VALUE;
    int stopsAt = Integer.MAX_VALUE;
    boolean poor;
    boolean closed;
    private long next;

    @Override
    public Class<Config> settings() {
      return Config.class;
    }

    @Override
    public Signal describe(Config settings) {
      return Signal.samples(
          250, List.of("a", "b", "c").stream().map(n -> new Channel(n, "uV", -999, 999)).toList());
    }

    @Override
    public Acquisition open(Config settings, Clock time) {
      return this;
    }

    @Override
    public boolean read(Block samples) {
      clock.advanceMs(clumpMs);
      for (; next < Math.min(stopsAt, clock.nanos() * trueHz / 1e9); next++) {
        if ((next + 1) % loseEvery != 0) {
          float[] frame = samples.add(next);
          float wave = (float) (10 * Math.sqrt(2) * Math.sin(2 * Math.PI * 31 * next / 250));
          frame[0] = poor ? 999 : wave;
          frame[1] = poor ? -3 : wave;
          frame[2] = poor ? (float) (90 * Math.sin(2 * Math.PI * 50 * next / 250)) : 2 * wave;
        }
      }
      return true;
    }

    @Override
    public void close() {
      closed = true;
    }
  }

  private final Amplifier amplifier = new Amplifier();

  private static Part part(Stage<Config> stage) {
    return new Part("it", new StageType("test", "", List.of(), stage), Map.of("port", "COM3"));
  }

  private List<DeviceCheck> toFix() {
    return doctor.source(part(amplifier)).stream().filter(check -> !check.passed()).toList();
  }

  @Test
  void passesAHealthySourceAndClosesIt() {
    assertThat(doctor.source(part(amplifier)))
        .allMatch(DeviceCheck::passed)
        .extracting(DeviceCheck::found)
        .contains("250.0 Hz, stated 250 Hz", "all 3 good, RMS 10 to 20 uV");
    assertThat(amplifier.closed).isTrue();
  }

  @Test
  void measuresClumpsWithoutMistakingThemForAWrongRate() {
    amplifier.clumpMs = 480;
    assertThat(toFix())
        .singleElement()
        .matches(check -> check.found().startsWith("arrivals 480 ms apart"))
        .matches(check -> check.fix().endsWith(LatencyAdvice.here()));
  }

  @Test
  void findsTheTrueRateAndTheLoss() {
    amplifier.trueHz = 500;
    amplifier.loseEvery = 10;
    assertThat(toFix())
        .extracting(DeviceCheck::found)
        .contains("500.0 Hz, stated 250 Hz")
        .anyMatch(found -> found.matches("250 of 250\\d samples"));
  }

  @Test
  void namesEachPoorElectrode() {
    amplifier.poor = true;
    assertThat(toFix())
        .extracting(DeviceCheck::found)
        .containsExactly("flat: b", "hum: c", "railed: a");
  }

  @Test
  void noticesASourceThatStops() {
    amplifier.stopsAt = 500;
    assertThat(toFix())
        .extracting(DeviceCheck::found)
        .containsExactly("500 samples came, and then none");
  }

  @Test
  void onlyOpensAndClosesAnActuator() {
    List<String> calls = new ArrayList<>();
    final class Hand implements Actuator<Config>, Drive {
      @Override
      public Class<Config> settings() {
        return Config.class;
      }

      @Override
      public Limits describe(Config settings) {
        return new Limits(Limits.Arming.ONCE, List.of());
      }

      @Override
      public Drive open(Config settings, Clock time) throws IOException {
        if (!calls.isEmpty()) {
          throw new IOException("no hand answers; switch it on");
        }
        return this;
      }

      @Override
      public void move(float[] positions, String grasp) {
        calls.add("move");
      }

      @Override
      public void hold() {
        calls.add("hold");
      }

      @Override
      public void close() {
        calls.add("close");
      }
    }
    assertThat(doctor.actuator(part(new Hand()))).singleElement().matches(DeviceCheck::passed);
    assertThat(calls).containsExactly("close");
    assertThat(doctor.actuator(part(new Hand())))
        .containsExactly(new DeviceCheck("it", "opens", "no hand answers", "switch it on"));
  }
}
