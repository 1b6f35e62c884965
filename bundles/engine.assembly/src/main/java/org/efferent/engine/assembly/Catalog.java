package org.efferent.engine.assembly;

import java.util.List;
import java.util.Optional;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/** The service that knows which types of stage are installed. */
@FunctionalInterface
public interface Catalog {

  /** Every type, the pipeline entry's included, in order of name. */
  List<StageType> types();

  /** The type with a name, if it is installed. */
  default Optional<StageType> find(String name) {
    return types().stream().filter(type -> type.name().equals(name)).findFirst();
  }

  /** The type with a name, or a refusal that suggests the right one. */
  default StageType type(String name) {
    return find(name)
        .orElseThrow(
            () ->
                new RefusedException(
                    "no running bundle supplies the type %s; start its bundle, or %s",
                    Messages.quote(name),
                    Messages.suggest(name, types().stream().map(StageType::name).toList())));
  }
}
