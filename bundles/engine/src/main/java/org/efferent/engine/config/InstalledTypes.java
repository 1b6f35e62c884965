package org.efferent.engine.config;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.efferent.api.Stage;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.StageType;
import org.osgi.service.component.AnyService;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.metatype.MetaTypeService;

/** The stage services in the framework. Of two with one name, the later is used. */
@Component(
    service = {Catalog.class, InstalledTypes.class},
    immediate = true)
public final class InstalledTypes implements Catalog {
  private static final String STAGES =
      "(|(objectClass=org.efferent.api.Stage)(objectClass=org.efferent.api.Transform)"
          + "(objectClass=org.efferent.api.training.Trainable)"
          + "(objectClass=org.efferent.api.device.Source)"
          + "(objectClass=org.efferent.api.device.Actuator))";

  private final MetaTypeService metatypes;
  private volatile List<StageType> types = List.of();
  private volatile Runnable listener = () -> {};

  /** Called by the framework. */
  @Activate
  public InstalledTypes(@Reference MetaTypeService metatypes) {
    this.metatypes = metatypes;
  }

  @Override
  public List<StageType> types() {
    return types;
  }

  /** Names what to run after each change, on the thread that starts or stops the bundle. */
  void onChange(Runnable newListener) {
    listener = newListener;
  }

  @Reference(
      service = AnyService.class,
      target = STAGES,
      cardinality = ReferenceCardinality.MULTIPLE,
      policy = ReferencePolicy.DYNAMIC)
  void addStage(Object service) {
    if (service instanceof Stage<?> stage) {
      Stream<StageType> added = Metatypes.describe(stage, metatypes).stream();
      synchronized (this) {
        types =
            Stream.concat(added, types.stream())
                .sorted(Comparator.comparing(StageType::name))
                .toList();
      }
      listener.run();
    }
  }

  void removeStage(Object service) {
    synchronized (this) {
      types = types.stream().filter(type -> !type.service().equals(service)).toList();
    }
    listener.run();
  }
}
