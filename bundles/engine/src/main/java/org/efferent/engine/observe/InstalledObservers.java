package org.efferent.engine.observe;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import org.efferent.api.PipelineObserver;
import org.efferent.api.Signal;
import org.efferent.engine.Cue;
import org.efferent.engine.Engine;
import org.efferent.engine.Observer;
import org.efferent.engine.State;
import org.efferent.engine.Tap;
import org.efferent.support.Messages;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Connects each {@link PipelineObserver} service to the engine, for as long as it is installed. */
@Component
public final class InstalledObservers {
  private final Engine engine;
  private final Map<PipelineObserver, Tap> taps =
      Collections.synchronizedMap(new IdentityHashMap<>());

  /** Called by the framework. */
  @Activate
  public InstalledObservers(@Reference Engine engine) {
    this.engine = engine;
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addObserver(PipelineObserver observer) {
    taps.computeIfAbsent(observer, added -> engine.observe(new Adapter(added)));
  }

  void removeObserver(PipelineObserver observer) {
    Tap tap = taps.remove(observer);
    if (tap != null) {
      tap.close();
    }
  }

  /** Runs on the observer's thread alone. Its first failure raises an alarm, and it hears on. */
  private final class Adapter implements Observer {
    private final PipelineObserver observer;
    private final String name;
    private boolean failed;

    Adapter(PipelineObserver observer) {
      this.observer = observer;
      name = "the observer " + observer.getClass().getName();
    }

    @Override
    public void source(Signal signal) {
      tell(() -> observer.source(signal));
    }

    @Override
    public void sample(long index, float[] values) {
      tell(() -> observer.sample(index, values));
    }

    @Override
    public void decision(Signal signal, long index, float[] frame) {
      tell(() -> observer.decision(signal, index, frame));
    }

    @Override
    public void command(Signal signal, long index, float[] frame) {
      tell(() -> observer.command(signal, index, frame));
    }

    @Override
    public void state(long index, State state, String reason) {
      tell(() -> observer.state(index, state.word(), reason));
    }

    @Override
    public void cue(long index, Cue cue) {
      tell(() -> observer.cue(index, cue.label(), cue.targets()));
    }

    @Override
    public void ended() {
      if (failed) {
        engine.alarm(name, "");
      }
    }

    private void tell(Runnable call) {
      try {
        call.run();
      } catch (RuntimeException | Error failure) {
        if (!failed) {
          failed = true;
          engine.alarm(
              name,
              name + " failed (" + Messages.cause(failure) + "); update or remove its plug-in");
        }
      }
    }
  }
}
