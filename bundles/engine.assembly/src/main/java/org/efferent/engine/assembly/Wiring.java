package org.efferent.engine.assembly;

import org.efferent.engine.profile.Profile;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The settings of a profile's pipeline entry. */
@ObjectClassDefinition(
    factoryPid = Profile.PIPELINE,
    name = "Efferent: pipeline",
    description = "Wires stages together by their ids. A profile has exactly one.")
public @interface Wiring {

  @AttributeDefinition(description = "The id of the source.")
  String source() default "source";

  @AttributeDefinition(
      description = "The ids of the stages between source and decoder, in order.",
      required = false)
  String[] dsp() default {};

  @AttributeDefinition(description = "The id of the decoder or branch in use.")
  String decoder();

  @AttributeDefinition(
      description =
          "The ids of the other decoders to train, so that they can take over; all stands for every"
              + " one that is no combiner's member.",
      required = false)
  String[] spares() default {"all"};

  @AttributeDefinition(
      description =
          "The ids of up to 8 decoders or branches that run on the live signal for comparison, without moving anything.",
      required = false)
  String[] shadows() default {};

  @AttributeDefinition(
      description =
          "The ids of the stages after the decoder, in order. If they do not end in commands, an"
              + " efferent.control.pose with default settings follows them.",
      required = false)
  String[] control() default {};

  @AttributeDefinition(description = "The ids of the actuators.", required = false)
  String[] actuators() default {};

  @AttributeDefinition(
      description =
          "The limb that stages, calibration and tests work with: hand, wrist, one wrist axis such"
              + " as wrist.rotation, or a joint of your own such as 'elbow=straighten/bend 0..140"
              + " rest:90'. Left empty, it is the hand.",
      required = false)
  String[] limb() default {};

  @AttributeDefinition(
      description = "The model file that holds what the trainable stages learnt.",
      required = false)
  String model() default "";

  @AttributeDefinition(
      description =
          "Whether to run the source and hold the actuators while there is no model, so that the console can calibrate one, rather than refuse to run.")
  boolean calibrate() default false;

  @AttributeDefinition(
      description =
          "How late samples or decisions may be, beyond one decision period, before the actuators"
              + " are made safe.",
      min = "10",
      max = "5000")
  double watchdog_ms() default 100;

  @AttributeDefinition(
      description =
          "How long an electrode in use may give one value before it counts as flat. Use 0, for"
              + " never, with an envelope that rests at one value.",
      min = "0",
      max = "60000")
  double flat_ms() default 250;

  @AttributeDefinition(
      description =
          "How long an electrode in use may have hum or noise that it did not have in training"
              + " before it counts as loose: 500 or more, or 0 for never.",
      min = "0",
      max = "60000")
  double loose_ms() default 500;

  @AttributeDefinition(
      description =
          "How the picked electrodes lie, for training: ring, unordered, or a grid's rows and"
              + " columns as in grid 8x4. With auto, the source says if it can.")
  String layout() default "auto";

  @AttributeDefinition(
      description = "How much recent signal new stages are given before they take over.",
      min = "0",
      max = "4000")
  double prime_ms() default 2000;
}
