package org.efferent.decoder.classic.adaptive;

import static org.efferent.decoder.classic.adaptive.MadeUpBand.INPUT;
import static org.efferent.decoder.classic.adaptive.MadeUpBand.TRUTH;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.efferent.api.Adaptive;
import org.efferent.api.Decisions;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.api.training.Example;
import org.efferent.api.training.Member;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Trainable;
import org.efferent.api.training.Training;
import org.efferent.decoder.classic.Lda;
import org.efferent.testkit.Allocation;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Streams;
import org.efferent.testkit.Trainings;
import org.junit.jupiter.api.Test;

class AdaptiveDecoderTest {
  private static final AdaptiveDecoder.Config SETTINGS =
      Settings.bind(AdaptiveDecoder.Config.class, Map.of());
  private static final Training CALIBRATION =
      Trainings.of(INPUT, TRUTH, List.of(new MadeUpBand(1).rounds(4)));
  private static final Parameters MODEL = new AdaptiveDecoder().fit(SETTINGS, CALIBRATION);

  private static final Member LDA =
      new Member() {
        private final Lda.Config settings = Settings.bind(Lda.Config.class, Map.of());

        @Override
        public String id() {
          return "lda";
        }

        @Override
        public Signal preview(Signal input, Signal truth) {
          return new Lda().preview(settings, input, truth);
        }

        @Override
        public Parameters fit(Training training) {
          return new Lda().fit(settings, training);
        }

        @Override
        public Processor open(Signal input, Parameters fitted) {
          return new Lda().open(settings, input, fitted);
        }
      };

  private final MadeUpBand band = new MadeUpBand(2);
  private final Adaptive decoder = open(MODEL);
  private final Processor fixed = LDA.open(INPUT, LDA.fit(CALIBRATION));

  private static Adaptive open(Parameters model) {
    return (Adaptive) new AdaptiveDecoder().open(SETTINGS, INPUT, model);
  }

  private static float[][] frames(List<Example> examples) {
    return examples.stream().map(Example::frame).toArray(float[][]::new);
  }

  private static float[][] run(Processor processor, List<Example> examples) {
    return Streams.run(processor, INPUT, frames(examples));
  }

  private static double accuracy(Processor processor, List<Example> examples) {
    float[][] decided = run(processor, examples);
    return 100.0
        * IntStream.range(0, decided.length)
            .filter(i -> Decisions.chosen(decided[i]) == Decisions.chosen(examples.get(i).truth()))
            .count()
        / decided.length;
  }

  private static void assertDecodes(Processor processor, List<Example> examples) {
    double accuracy = accuracy(processor, examples);
    assertTrue(accuracy > 96, accuracy + " %");
  }

  private static double[] snapshot(Adaptive adaptive) {
    double[] state = new double[adaptive.stateSize()];
    adaptive.snapshot(state);
    return state;
  }

  @Test
  void keepsTheContractOfAStage() {
    StageContract.checkTrainable(AdaptiveDecoder::new, SETTINGS, CALIBRATION);
    band.turn = 1;
    StageContract.check(() -> open(MODEL), INPUT, frames(band.rounds(1)));
  }

  @Test
  void findsATurnAndSaysSo() {
    assertEquals(0, decoder.fit().sureness());
    assertEquals(3, decoder.fit().wanted().size());
    band.turn = 2;
    run(decoder, band.rounds(1));
    assertDecodes(decoder, band.rounds(2));
    assertTrue(accuracy(fixed, band.rounds(2)) < 70);
    assertEquals("turned by about two electrodes", decoder.fit().finding());
    assertTrue(decoder.fit().sureness() > 0.9);
    assertEquals(List.of(), decoder.fit().wanted());
  }

  @Test
  void findsABandThatIsUpsideDown() {
    band.mirrored = true;
    run(decoder, band.rounds(2));
    assertDecodes(decoder, band.rounds(2));
    assertEquals("upside down, or on the other arm", decoder.fit().finding());
  }

  @Test
  void holdsAndAsksWhileOneGestureCouldBeAnother() {
    boolean held = false;
    for (int gesture = 1; gesture < TRUTH.width(); gesture++) {
      for (band.turn = 0; band.turn < 8; band.turn += 0.5) {
        decoder.reset();
        run(decoder, band.hold(gesture, 1));
        float[][] decided = run(decoder, band.hold(gesture, 1));
        if (Decisions.chosen(decided[decided.length - 1]) == Decisions.NONE) {
          held |= decoder.fit().holding();
          assertFalse(decoder.fit().wanted().isEmpty());
          assertFalse(decoder.fit().wanted().contains("rest"));
        }
      }
    }
    assertTrue(held);
  }

  @Test
  void toleratesHalfAndTwiceTheAmplitude() {
    for (double power : new double[] {0.25, 4, 0.25}) {
      band.effort = power;
      assertDecodes(decoder, band.rounds(2));
    }
  }

  @Test
  void eightHoursOfRestHabitsAndSlipsNeverLeaveItBelowTheFixedDecoder() {
    Random random = new Random(3);
    for (int hour = 0; hour < 8; hour++) {
      // Hour 0 is untouched, hour 1 is all rest, and hour 5 has the band back in its place.
      band.turn = hour < 2 || hour == 5 ? 0 : band.turn + 4 * random.nextDouble() - 2;
      int habit = 1 + random.nextInt(4);
      for (int minute = 0; minute < 59; minute++) {
        Arrays.setAll(band.logGains, e -> 0.98 * band.logGains[e] + 0.04 * random.nextGaussian());
        boolean active = hour != 1 && minute % 3 == 0;
        int gesture = random.nextInt(4) > 0 ? habit : 1 + random.nextInt(4);
        run(decoder, band.hold(active ? gesture : 0, 10));
        run(decoder, band.hold(0, 50));
      }
      List<Example> check = band.rounds(4);
      double adapted = accuracy(decoder, check);
      double unadapted = accuracy(fixed, check);
      assertTrue(adapted >= Math.max(90, unadapted - 2), hour + ": " + adapted + ", " + unadapted);
    }
    decoder.reset();
    List<Example> after = band.rounds(2);
    assertArrayEquals(run(open(MODEL), after), run(decoder, after));
  }

  @Test
  void recoversFromASlipWithinARound() {
    run(decoder, band.rounds(10));
    band.turn = -2;
    run(decoder, band.rounds(1));
    assertDecodes(decoder, band.rounds(2));
  }

  @Test
  void goesOnExactlyFromASnapshot() {
    band.turn = 1.5;
    run(decoder, band.rounds(2));
    run(decoder, band.hold(2, 0.85));
    double[] state = snapshot(decoder);
    assertTrue(Arrays.stream(state).allMatch(Double::isFinite));
    Adaptive other = open(MODEL);
    run(other, new MadeUpBand(4).rounds(1));
    other.restore(state);
    assertEquals(decoder.fit(), other.fit());
    band.turn = 4;
    List<Example> later = band.rounds(3);
    assertArrayEquals(run(decoder, later), run(other, later));
    boolean[] failed = {false, true, false, false, false, false, false, false};
    Runnable controls =
        () -> {
          other.snapshot(state);
          other.reset();
          other.restore(state);
          other.leaveOut(failed);
        };
    assertEquals(0, Allocation.inSteadyState(200, controls));
  }

  @Test
  void learnsNothingWhileFrozen() {
    band.turn = 2;
    decoder.learn(false);
    run(decoder, band.rounds(2));
    assertEquals(open(MODEL).fit(), decoder.fit());
  }

  @Test
  void decodesWithoutFailedElectrodes() {
    band.turn = 1;
    run(decoder, band.rounds(2));
    List<Example> spoilt = band.rounds(2);
    spoilt.forEach(example -> example.frame()[0] = example.frame()[5] = -14);
    assertEquals(2, decoder.electrodesToSpare());
    decoder.leaveOut(new boolean[] {true, false, false, false, false, true, false, false});
    assertDecodes(decoder, spoilt);
    decoder.leaveOut(new boolean[8]);
    assertDecodes(decoder, band.rounds(1));
  }

  @Test
  void twoLabelledGesturesSettleItBeforeUse() {
    band.turn = 3;
    List<Example> two = new ArrayList<>();
    band.hold(4, 2).forEach(e -> two.add(new Example(e.frame(), new float[] {1, 0})));
    band.hold(1, 2).forEach(e -> two.add(new Example(e.frame(), new float[] {0, 1})));
    Adaptive toppedUp = open(topUp(two, "extension", "close"));
    toppedUp.learn(false);
    assertEquals(TRUTH.names(), toppedUp.output().names());
    assertEquals("turned by about three electrodes", toppedUp.fit().finding());
    assertDecodes(toppedUp, band.rounds(2));
    String refusal =
        assertThrows(RefusedException.class, () -> topUp(two, "close", "wave")).getMessage();
    assertTrue(refusal.contains("wave"), refusal);
  }

  private static Parameters topUp(List<Example> examples, String... names) {
    Training training =
        Trainings.of(INPUT, Signal.named(Kind.CLASSES, 20, List.of(names)), List.of(examples));
    return new AdaptiveDecoder().fit(SETTINGS, Trainings.from(MODEL, training));
  }

  @Test
  void aNewWearerStartsFromOthersWhoWoreItEachTheirOwnWay() {
    List<List<Example>> others = new ArrayList<>();
    for (double turn : new double[] {0, 3, 0.2, 6}) {
      band.turn = turn;
      others.add(band.rounds(2));
    }
    Adaptive pooled = open(new AdaptiveDecoder().fit(SETTINGS, Trainings.of(INPUT, TRUTH, others)));
    band.turn = 1;
    run(pooled, band.rounds(1));
    assertDecodes(pooled, band.rounds(2));
  }

  @Test
  void movesFramesBackForADecoderOfFingers() {
    float[][] fingers = {{0, 0, 0}, {1, 1, 1}, {1, 0, 0}, {0, 1, 0}, {0, 1, 1}};
    Signal truth = Signal.named(Kind.ACTIVATIONS, 20, List.of("thumb", "index", "middle"));
    List<Example> examples =
        band.rounds(4).stream()
            .map(e -> new Example(e.frame(), fingers[Decisions.chosen(e.truth())]))
            .toList();
    Trainable<AdaptiveDecoder.Config> type = new AdaptiveDecoder().with(List.of(LDA));
    Parameters model = type.fit(SETTINGS, Trainings.of(INPUT, truth, List.of(examples)));
    Processor wrapped = type.open(SETTINGS, INPUT, model);
    band.turn = 2.5;
    run(wrapped, band.rounds(2));
    for (int gesture = 0; gesture < fingers.length; gesture++) {
      assertArrayEquals(fingers[gesture], run(wrapped, band.hold(gesture, 1))[10], 0.4f);
    }
    StageContract.check(() -> type.open(SETTINGS, INPUT, model), INPUT, frames(band.rounds(1)));
  }
}
