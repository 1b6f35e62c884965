/**
 * The contracts for plug-ins. A stage's author needs these twelve types:
 *
 * <ul>
 *   <li>{@link org.efferent.api.Transform}: a stage that needs no training: a filter, a feature or
 *       a fixed decoder
 *   <li>{@link org.efferent.api.training.Trainable}: a stage that learns from recordings
 *   <li>{@link org.efferent.api.device.Source}: a device that gives samples
 *   <li>{@link org.efferent.api.device.Actuator}: a device that follows commands
 *   <li>{@link org.efferent.api.Signal}: describes a stream: its kind, rate and channels
 *   <li>{@link org.efferent.api.Kind}: what a stream holds, such as features or classes
 *   <li>{@link org.efferent.api.Processor}: a stage at work on one stream
 *   <li>{@link org.efferent.api.FrameProcessor}: a processor that gives one frame for each that it
 *       takes
 *   <li>{@link org.efferent.api.Block}: consecutive frames, in arrays made once
 *   <li>{@link org.efferent.api.training.Training}: the examples that a stage learns from
 *   <li>{@link org.efferent.api.training.Parameters}: what it has learnt, as kept in the model file
 *   <li>{@link org.efferent.api.RefusedException}: tells the user what is wrong and what to do
 * </ul>
 *
 * <p>This is a whole decoder:
 *
 * <pre>{@code
 * @Component
 * public final class Threshold implements Transform<Threshold.Config> {
 *   @ObjectClassDefinition(factoryPid = "example.decoder.threshold", name = "Threshold decoder")
 *   public @interface Config {
 *     @AttributeDefinition(description = "The hand closes while the first feature is above this.")
 *     double level() default 0.5;
 *   }
 *
 *   @Override
 *   public Class<Config> settings() {
 *     return Config.class;
 *   }
 *
 *   @Override
 *   public Processor open(Config config, Signal input) {
 *     input.require("put a feature stage before it", Kind.FEATURES);
 *     Signal classes = Signal.named(Kind.CLASSES, input.rateHz(), List.of("open", "fist"));
 *     double level = config.level();
 *     return new FrameProcessor(classes) {
 *       @Override
 *       protected void compute(float[] in, float[] out) {
 *         out[1] = in[0] > level ? 1 : 0;
 *         out[0] = 1 - out[1];
 *       }
 *     };
 *   }
 * }
 * }</pre>
 *
 * <p>To watch a pipeline and not be part of it, see {@link org.efferent.api.PipelineObserver}.
 */
@Export
@Version("1.2.0")
package org.efferent.api;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
