package org.efferent.engine.assembly;

import java.lang.annotation.Annotation;
import java.util.List;
import org.efferent.api.device.Source;

/**
 * A source that is made of other sources of the profile.
 *
 * @param <S> its settings
 */
public interface SourceCombiner<S extends Annotation> extends Source<S> {

  /** The ids of those sources. */
  List<String> members(S settings);

  /** The source that reads these, in the order of {@link #members}. */
  Source<S> with(List<Part> members);
}
