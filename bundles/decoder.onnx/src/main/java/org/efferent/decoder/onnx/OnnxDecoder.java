package org.efferent.decoder.onnx;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.Transform;
import org.efferent.support.Messages;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Runs an ONNX model on each frame. Unlike every other stage, it allocates as it runs. */
@Component
public final class OnnxDecoder implements Transform<OnnxDecoder.Config> {

  /** What a model's outputs are. */
  public enum Outputs {
    classes,
    activations,
    trajectory
  }

  /** What is applied to a model's outputs. */
  public enum Function {
    none,
    softmax,
    sigmoid
  }

  /** The order of the dimensions of a model's input. */
  public enum Layout {
    channels_last,
    channels_first,
    time_last
  }

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.decoder.onnx",
      name = "Efferent: ONNX decoder",
      description = "Runs a model exported from PyTorch, scikit-learn or Keras on each frame.")
  public @interface Config {
    @AttributeDefinition(description = "The .onnx file.")
    String file();

    @AttributeDefinition(description = "A name for each of the model's scores.")
    String[] names();

    @AttributeDefinition(
        description =
            "What the values are: classes (probabilities that sum to 1), activations (a"
                + " probability each) or trajectory (continuous targets).")
    Outputs outputs() default Outputs.classes;

    @AttributeDefinition(description = "What turns the values into probabilities, if need be.")
    Function function() default Function.none;

    @AttributeDefinition(
        description =
            "The order of the input: channels_last (time x features x channels), channels_first"
                + " (channels x time x features) or time_last (features x channels x time).")
    Layout layout() default Layout.channels_last;

    @AttributeDefinition(description = "A trajectory's least target: one for all, or one a name.")
    double[] low() default {0};

    @AttributeDefinition(
        description = "A trajectory's greatest target: one for all, or one a name.")
    double[] high() default {1};
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Processor open(Config settings, Signal input) {
    OutputConversion conversion = new OutputConversion(settings, input.rateHz());
    Path file = path(settings.file());
    try {
      List<Long> declared = InputShape.read(file);
      return new OnnxSession(file, InputLayout.of(input, settings.layout(), declared), conversion);
    } catch (RefusedException refused) {
      throw refused.in(file.toString());
    }
  }

  private static Path path(String file) {
    try {
      if (!file.isBlank()) {
        return Path.of(file);
      }
    } catch (InvalidPathException invalid) {
      // Refused below, like an empty one.
    }
    throw new RefusedException(
        "file %s cannot be a path; name an .onnx file", Messages.quote(file));
  }
}
