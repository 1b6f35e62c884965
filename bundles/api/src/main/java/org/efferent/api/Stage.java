package org.efferent.api;

import java.lang.annotation.Annotation;
import java.util.List;

/**
 * A type of stage, such as "notch filter": one stateless service that makes as many working stages
 * as profiles ask for. Implement one of its four kinds ({@link Transform}, {@code Trainable},
 * {@code Source} or {@code Actuator}) and annotate the class with {@code @Component}.
 *
 * <p>Its methods throw {@link RefusedException} for settings or input that they cannot work with.
 * The engine puts the stage's id in front of the message.
 *
 * @param <S> its settings: a public annotation with an {@code @ObjectClassDefinition} whose {@code
 *     factoryPid} is the type's name in a profile. The engine enforces each attribute's {@code
 *     min}, {@code max} and options before the stage sees it. See {@link Settings}.
 */
public interface Stage<S extends Annotation> {

  /** The class of its settings. */
  Class<S> settings();

  /**
   * For a control stage or a stimulator, the numbers in its settings that bear on a wearer's dose,
   * beyond those in its limits. If a control stage gives none, each of its settings that is a
   * number with a key ending in {@code ms} counts as one that allows more when it rises.
   */
  default List<Allowance> allowances(S settings) {
    return List.of();
  }
}
