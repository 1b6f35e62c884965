package org.efferent.engine.safety;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.efferent.api.Allowance;
import org.efferent.api.Clock;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Stage;
import org.efferent.api.Transform;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.Actuator;
import org.efferent.api.device.Drive;
import org.efferent.api.device.Limits;
import org.efferent.api.device.Source;
import org.efferent.api.device.Stimulation;
import org.efferent.api.device.Stimulation.Dose;
import org.efferent.api.device.Stimulation.Pattern;
import org.efferent.api.device.Stimulation.Pulse;
import org.efferent.engine.Increase;
import org.efferent.engine.assembly.Plan;
import org.efferent.engine.assembly.StageType;
import org.efferent.engine.config.PipelineType;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.profile.ProfileFile;
import org.efferent.engine.safety.ArmingRules.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every stage here is a plug-in that the engine knows only by what it declares. */
class ArmingRulesTest {
  private static final Profile PROFILE =
      ProfileFile.parse(
          """
          { "amp~source": {}, "timer~judge": {}, "timer~timer": {}, "steps~steps": {},
            "fes~fes": {}, "hand~hand": {}, "hand~screen": { "arming": "AUTOMATIC" },
            "efferent.pipeline~pipeline": {
              "decoder": "judge", "control": ["timer", "steps"], "actuators": ["fes"] } }
          """
              .getBytes(UTF_8));

  private final List<StageType> types =
      new ArrayList<>(
          List.of(
              type(Profile.PIPELINE, new PipelineType()),
              type("amp", new Amp()),
              type("timer", new Control(given -> List.of())),
              type(
                  "steps",
                  new Control(given -> List.of(Allowance.most("step", "", given.size(), "s")))),
              type("fes", new Device<>(Fes.class, ArmingRulesTest::limits)),
              type(
                  "hand", new Device<>(Hand.class, hand -> new Limits(hand.arming(), List.of())))));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # actuator | change | disarms | listed
          fes | fes.ma=8 | true | fes: current of open from 6 to 8 mA on ch1, ch2
          fes | fes.us=400 | true | fes: phase of open from 300 to 400 us on ch1, ch2
          fes | fes.hz=30 | true | fes: frequency of open from 20 to 30 Hz on ch1, ch2
          fes | fes.ramp=500 | true | fes: ramp of open from 1000 to 500 ms on ch1, ch2
          fes | fes.limit=200 | true | fes: greatest current from 20 to 200 mA on ch1, ch2
          fes | fes.most.hz=50 | true | fes: greatest frequency from 40 to 50 Hz on ch1, ch2
          fes | fes.most.hz=0 | true | fes: greatest frequency from 40 to unlimited Hz on ch1, ch2
          fes | fes.rest=500 | true | fes: shortest rest from 1000 to 500 ms on ch1, ch2
          fes | fes.ma=4 | true |
          fes | fes.rest=2000 | true |
          fes | timer.hold.ms=900 | true | timer: hold.ms from 500 to 900
          fes | timer.hold.ms=100 | false |
          fes | timer.size=9 | false |
          fes | steps.size=9 | true | steps: step from 3 to 9 s
          fes | steps.hold.ms=900 | false |
          fes | judge.hold.ms=900 | false |
          fes | pipeline.control=timer | true | pipeline: control from [timer, steps] to [timer]
          fes | pipeline.watchdog.ms=5000 | true | pipeline: watchdog.ms from 100 to 5000
          fes | pipeline.watchdog.ms=50 | false |
          fes | pipeline.prime.ms=3000 | false |
          fes | pipeline.actuators=screen | false |
          hand | pipeline.flat.ms=0 | true | pipeline: flat.ms from 250 to unlimited
          hand | pipeline.flat.ms=900 | true | pipeline: flat.ms from 250 to 900
          hand | pipeline.flat.ms=100 | false |
          hand | source.late.ms=900 | true | source: late.ms from 250 to 900
          hand | source.late.ms=100 | true |
          hand | hand.timeout.ms=900 | true | hand: timeout.ms from 100 to 900
          hand | hand.arming=AUTOMATIC | true | hand: arming from once to automatic
          hand | timer.hold.ms=900 | false |
          hand | pipeline.control=timer | false |
          screen | pipeline.watchdog.ms=5000 | false |
          screen | screen.timeout.ms=900 | false |
          screen | source.late.ms=900 | false |
          screen | pipeline.actuators=hand | true |
          """)
  void judges(String actuator, String change, boolean disarms, String listed) {
    Profile before = PROFILE.set("pipeline.actuators=" + actuator);
    Verdict verdict = ArmingRules.judge(setup(before), setup(before.set(change)));
    assertThat(verdict.needsPerson()).isEqualTo(disarms);
    assertThat(verdict.increases())
        .map(Increase::sentence)
        .isEqualTo(listed == null ? List.of() : List.of(listed));
  }

  @Test
  void atTheStartOnlyAPhysicalActuatorWaitsAndNothingHasIncreased() {
    assertThat(ArmingRules.judge(null, setup(PROFILE))).isEqualTo(new Verdict(true, List.of()));
    assertThat(ArmingRules.judge(null, setup(PROFILE.set("pipeline.actuators=screen"))))
        .isEqualTo(new Verdict(false, List.of()));
  }

  @Test
  void aModelThatComesOrGoesDisarms() {
    SafetySetup ready = setup(PROFILE);
    SafetySetup waiting =
        new SafetySetup(
            ready.pipeline(),
            ready.source(),
            true,
            ready.control(),
            ready.actuators(),
            ready.allowances());
    assertThat(ArmingRules.judge(ready, ready).needsPerson()).isFalse();
    assertThat(ArmingRules.judge(ready, waiting).needsPerson()).isTrue();
    assertThat(ArmingRules.judge(waiting, ready).needsPerson()).isTrue();
  }

  @Test
  void aNewStimulatorListsAllThatItMayGive() {
    Profile hand = PROFILE.set("pipeline.actuators=hand");
    assertThat(DoseIncreases.proposed(hand, PROFILE, () -> types))
        .map(Increase::sentence)
        .contains(
            "fes: greatest current from unset to 20 mA on ch1, ch2",
            "fes: greatest frequency from unset to 40 Hz on ch1, ch2",
            "fes: current of open from unset to 6 mA on ch1, ch2");
    assertThat(DoseIncreases.proposed(hand, PROFILE.set("fes.most.hz=0"), () -> types))
        .map(Increase::setting)
        .contains("greatest current")
        .doesNotContain("greatest frequency", "shortest rest");
  }

  @Test
  void aFormAsksNeitherAboutAGuardNorAboutWhatWillBeRefused() {
    for (String change : List.of("pipeline.watchdog.ms=5000", "fes.hz=125", "fes.ma=much")) {
      assertThat(DoseIncreases.proposed(PROFILE, PROFILE.set(change), () -> types)).isEmpty();
    }
  }

  @Test
  void aLostBundleHidesNoIncrease() {
    types.removeIf(type -> type.name().equals("steps"));
    Profile next = PROFILE.without("steps").set("pipeline.control=timer").set("fes.ma=8");
    assertThat(DoseIncreases.proposed(PROFILE, next, () -> types))
        .map(Increase::sentence)
        .contains("fes: current of open from unset to 8 mA on ch1, ch2");
  }

  private SafetySetup setup(Profile profile) {
    return SafetySetup.of(Plan.of(profile, () -> types));
  }

  private static StageType type(String name, Stage<?> service) {
    return new StageType(name, "", List.of(), service);
  }

  private static Limits limits(Fes fes) {
    double mostHz = fes.most_hz() == 0 ? Double.POSITIVE_INFINITY : fes.most_hz();
    List<Pulse> pulses =
        List.of(new Pulse(1, fes.ma(), fes.us()), new Pulse(2, fes.ma(), fes.us()));
    List<Dose> doses =
        pulses.stream()
            .map(p -> new Dose(p.channel(), fes.limit(), 500, 10, 50, 9000, fes.rest(), mostHz))
            .toList();
    Pattern open = new Pattern("open", pulses, fes.hz(), fes.ramp());
    return new Limits(new Stimulation(2, List.of(open), doses, 0, ""));
  }

  @interface Fes {
    double ma() default 6;

    double us() default 300;

    double hz() default 20;

    double ramp() default 1000;

    double limit() default 20;

    double most_hz() default 40;

    double rest() default 1000;
  }

  @interface Hand {
    Limits.Arming arming() default Limits.Arming.ONCE;

    int timeout_ms() default 100;
  }

  @interface Times {
    double hold_ms() default 500;

    String[] dwell_ms() default {};

    int size() default 3;

    double late_ms() default 250;
  }

  private record Device<S extends Annotation>(Class<S> settings, Function<S, Limits> limits)
      implements Actuator<S> {
    @Override
    public Limits describe(S given) {
      return limits.apply(given);
    }

    @Override
    public Drive open(S given, Clock clock) {
      throw new AssertionError("judging opens nothing");
    }
  }

  private record Control(Function<Times, List<Allowance>> declares) implements Transform<Times> {
    @Override
    public Class<Times> settings() {
      return Times.class;
    }

    @Override
    public List<Allowance> allowances(Times given) {
      return declares.apply(given);
    }

    @Override
    public Processor open(Times given, Signal input) {
      throw new AssertionError("judging opens nothing");
    }
  }

  private static final class Amp implements Source<Times> {
    @Override
    public Class<Times> settings() {
      return Times.class;
    }

    @Override
    public Signal describe(Times given) {
      return Signal.samples(10, 1);
    }

    @Override
    public Acquisition open(Times given, Clock clock) {
      throw new AssertionError("judging opens nothing");
    }
  }
}
