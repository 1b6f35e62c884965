package org.efferent.engine.assembly;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The settings of a branch entry. */
@ObjectClassDefinition(
    factoryPid = Branches.TYPE,
    name = "Efferent: branch",
    description =
        "A decoder with DSP or a model of its own. Its id can stand wherever a decoder's can in the pipeline: as decoder, spare or shadow.")
public @interface Branch {
  @AttributeDefinition(
      description =
          "The ids of the stages between source and decoder, in order; same stands for the pipeline's.",
      required = false)
  String[] dsp() default {Branches.SAME};

  @AttributeDefinition(description = "The id of the decoder.")
  String decoder();

  @AttributeDefinition(description = "Its model file, if not the pipeline's.", required = false)
  String model() default "";
}
