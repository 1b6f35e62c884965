package org.efferent.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.efferent.acceptance.fixtures.Launch;
import org.efferent.acceptance.fixtures.User;
import org.efferent.engine.json.Json;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.profile.ProfileFile;
import org.efferent.serial.EmulatedPorts.Plug;
import org.efferent.serial.system.SystemPorts;
import org.efferent.simulation.devices.rehastim.EmulatedRehastim;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Every arming and dose rule, through each of the five ways to change a running stimulator. */
class FiveDoorsTest {
  private enum Outcome {
    /** A form asks first, and then it disarms. */
    ASKS,
    DISARMS,
    STAYS_ARMED,
    STAYS_STOPPED,
    REFUSED
  }

  /** A change to one entry, and each increase that it must be listed as. */
  private record Rule(
      String name, Outcome outcome, String id, Map<String, String> settings, String... listed) {}

  private static final Map<String, String> FITTED =
      Map.of(
          "amplitude.ma", "6",
          "patterns", "open=ch1 300us 20Hz ramp:1000ms",
          "sleeve", "ch1=1-16",
          "max.amplitude.ma", "ch1:8",
          "max.width.us", "ch1:400",
          "max.charge.uc", "ch1:4",
          "max.frequency.hz", "ch1:40",
          "max.ramp.ma.per.s", "ch1:20",
          "max.on.ms", "ch1:9000",
          "min.rest.ms", "ch1:2000");

  private static final Map<String, String> RAISED =
      Map.of(
          "amplitude.ma", "16",
          "patterns", "open=ch1 500us 50Hz ramp:500ms",
          "sleeve", "ch1=1-4",
          "max.amplitude.ma", "ch1:200",
          "max.width.us", "ch1:500",
          "max.charge.uc", "ch1:9",
          "max.frequency.hz", "ch1:60",
          "max.ramp.ma.per.s", "ch1:50",
          "max.on.ms", "ch1:20000",
          "min.rest.ms", "ch1:1000");

  /** They end as they began, so each door meets the same set-up. */
  private static final List<Rule> RULES =
      List.of(
          new Rule(
              "a longer step",
              Outcome.ASKS,
              "grasps",
              Map.of("sequences", "pen = open 9s"),
              "grasps: length of open from 5000 to 9000 ms on pen"),
          new Rule(
              "a shorter step",
              Outcome.STAYS_ARMED,
              "grasps",
              Map.of("sequences", "pen = open 5s")),
          new Rule(
              "a frequency beyond the limit",
              Outcome.REFUSED,
              "actuator",
              Map.of("patterns", "open=ch1 300us 125Hz ramp:1000ms")),
          new Rule(
              "looser guards",
              Outcome.DISARMS,
              "pipeline",
              Map.of("watchdog.ms", "5000", "flat.ms", "0"),
              "pipeline: watchdog.ms from 3000 to 5000",
              "pipeline: flat.ms from 10000 to unlimited"),
          new Rule(
              "tighter guards",
              Outcome.STAYS_ARMED,
              "pipeline",
              Map.of("watchdog.ms", "3000", "flat.ms", "10000")),
          new Rule(
              "more of everything",
              Outcome.ASKS,
              "actuator",
              RAISED,
              "actuator: greatest current from 8 to 200 mA on ch1",
              "actuator: longest phase from 400 to 500 us on ch1",
              "actuator: greatest charge from 4 to 9 uC on ch1",
              "actuator: greatest frequency from 40 to 60 Hz on ch1",
              "actuator: fastest rise from 20 to 50 mA/s on ch1",
              "actuator: longest time on from 9000 to 20000 ms on ch1",
              "actuator: shortest rest from 2000 to 1000 ms on ch1",
              "actuator: current of open from 6 to 16 mA on ch1",
              "actuator: phase of open from 300 to 500 us on ch1",
              "actuator: frequency of open from 20 to 50 Hz on ch1",
              "actuator: ramp of open from 1000 to 500 ms on ch1",
              "actuator: electrodes from 16 to 4 on ch1"),
          new Rule("less of everything", Outcome.DISARMS, "actuator", FITTED),
          new Rule("another source", Outcome.DISARMS, "source", Map.of("seed", "2")),
          new Rule("a change after a stop", Outcome.STAYS_STOPPED, "source", Map.of("seed", "1")));

  private static Browser browser;
  private static User user;
  private static Plug stimulator;
  private static Launch demo;
  private static List<ChangeRoute> doors;
  private static boolean unfinished;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    user = new User(folder);
    browser = new Browser();
    stimulator = new SystemPorts().plugIn(new EmulatedRehastim());
    Path shipped = Path.of(System.getProperty("efferent.checkout"), "configs", "imu-dtw-fes.json");
    // A source with no link to lose samples on, and lenient time-outs, so a busy machine will do.
    Profile profile =
        ProfileFile.read(shipped)
            .with(new Entry("efferent.source.arm", "source", Map.of()))
            .merge("actuator", FITTED)
            .set("actuator.timeout.ms=1000")
            .set("pipeline.watchdog.ms=3000")
            .set("grasps.sequences=pen = open 5s");
    Path file = folder.resolve("fitting.json");
    ProfileFile.write(profile, file);
    demo = user.start("demo", file, "--port=0", "--set=actuator.port=" + stimulator.port());
    browser.logIn(demo);
    doors = ChangeRoute.all(user, new ConsolePage(browser, demo), file);
  }

  @AfterAll
  static void stop() {
    user.close();
    if (browser != null) {
      browser.close();
      stimulator.close();
    }
  }

  @TestFactory
  Stream<DynamicTest> everyRuleHoldsAtEveryDoor() {
    return doors.stream()
        .flatMap(
            door ->
                RULES.stream()
                    .map(rule -> dynamicTest(door + ": " + rule.name, () -> inTurn(door, rule))));
  }

  private static void inTurn(ChangeRoute door, Rule rule) throws IOException {
    assumeFalse(unfinished, "an earlier rule failed, and left the set-up in an unknown state");
    unfinished = true;
    check(door, rule);
    unfinished = false;
  }

  private static void check(ChangeRoute door, Rule rule) throws IOException {
    demo.await("arming", () -> demo.send("POST", "/api/arm", "").statusCode() == 200);
    if (rule.outcome == Outcome.STAYS_STOPPED) {
      demo.send("POST", "/api/stop", "");
    }
    String before = demo.send("GET", "/api/profile", "").body();
    int logged = loggedIncreases().size();

    String refusal = door.set(rule.id, rule.settings, rule.outcome == Outcome.ASKS);

    if (rule.outcome == Outcome.REFUSED) {
      assertThat(refusal).contains("its frequency of 125 Hz is beyond the wearer's limit of 40");
      assertThat(demo.send("GET", "/api/profile", "").body()).isEqualTo(before);
    } else {
      assertThat(refusal).isEmpty();
      assertThat(demo.send("GET", "/api/profile", "").body()).isNotEqualTo(before);
    }
    Map<String, Object> status = demo.status();
    // A busy machine can make an armed pipeline safe, but never disarms it.
    assertThat(status.get("state"))
        .isIn(
            switch (rule.outcome) {
              case ASKS, DISARMS -> List.of("disarmed");
              case STAYS_STOPPED -> List.of("stopped");
              case STAYS_ARMED, REFUSED -> List.of("armed", "safe");
            });
    assertThat((List<?>) status.get("increased")).hasSameSizeAs(rule.listed);
    if (rule.listed.length > 0) {
      demo.await("the log", () -> loggedIncreases().size() >= logged + rule.listed.length);
      assertThat(loggedIncreases().stream().skip(logged)).containsExactlyInAnyOrder(rule.listed);
      door.arm((List<?>) status.get("increased"));
      assertThat((List<?>) demo.status().get("increased")).isEmpty();
    }
  }

  private static List<String> loggedIncreases() {
    byte[] log = demo.send("GET", "/api/log?last=10000", "").body().getBytes(UTF_8);
    return ((List<?>) Json.readObject(log).get("events"))
        .stream()
            .map(event -> (Map<?, ?>) event)
            .filter(event -> event.get("event").equals("increase"))
            .map(event -> String.valueOf(event.get("text")))
            .toList();
  }
}
