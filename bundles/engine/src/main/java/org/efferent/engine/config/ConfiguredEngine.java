package org.efferent.engine.config;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.efferent.api.RefusedException;
import org.efferent.engine.AdaptationRequest;
import org.efferent.engine.ArmRequest;
import org.efferent.engine.Cue;
import org.efferent.engine.Engine;
import org.efferent.engine.Event;
import org.efferent.engine.EventSource;
import org.efferent.engine.FrontEnd;
import org.efferent.engine.Increase;
import org.efferent.engine.Observer;
import org.efferent.engine.ProfileChanges;
import org.efferent.engine.State;
import org.efferent.engine.Status;
import org.efferent.engine.Tap;
import org.efferent.engine.clock.ThreadScheduler;
import org.efferent.engine.events.Events;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.safety.DoseIncreases;
import org.efferent.engine.swap.Pipeline;
import org.osgi.framework.BundleContext;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.cm.ConfigurationEvent;
import org.osgi.service.cm.SynchronousConfigurationListener;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/**
 * Keeps the pipeline and Configuration Admin in step. A change made there is applied if it is valid
 * and undone if not, so what Configuration Admin shows is always what runs.
 */
@Component(immediate = true)
public final class ConfiguredEngine
    implements Engine, EventSource, ProfileChanges, SynchronousConfigurationListener {
  private final InstalledTypes types;
  private final Events events = new Events();
  private final Pipeline pipeline;
  private final Configurations configurations;
  private final List<Consumer<Profile>> listeners = new CopyOnWriteArrayList<>();
  private final AtomicBoolean queued = new AtomicBoolean();
  private final ExecutorService output =
      Executors.newSingleThreadExecutor(
          work -> {
            Thread thread = new Thread(work, "efferent-configuration");
            thread.setDaemon(true);
            return thread;
          });

  private volatile boolean replaced;

  /** Called by the framework. */
  @Activate
  public ConfiguredEngine(
      BundleContext framework,
      @Reference InstalledTypes types,
      @Reference ConfigurationAdmin admin) {
    this.types = types;
    pipeline = new Pipeline(types, new ThreadScheduler(), events);
    String home = framework.getProperty("efferent.home");
    if (home != null) {
      pipeline.saveLearningIn(Path.of(home, "learnt"));
    }
    configurations = new Configurations(admin, this::isStageType);
    types.onChange(this::typesChanged);
    followLater();
  }

  private boolean isStageType(String factoryPid) {
    return factoryPid.startsWith("efferent.")
        || types.find(factoryPid).isPresent()
        || profile().entries().stream().anyMatch(entry -> entry.type().equals(factoryPid));
  }

  private void typesChanged() {
    pipeline.typesChanged();
    if (profile().entries().isEmpty()) {
      followLater();
    }
  }

  /** Looks before the editor's thread goes on, so that each edit is known apart from the next. */
  @Override
  public void configurationEvent(ConfigurationEvent event) {
    if (event.getFactoryPid() != null && configurations.look()) {
      followLater();
    }
  }

  private void followLater() {
    try {
      if (queued.compareAndSet(false, true)) {
        output.execute(this::follow);
      }
    } catch (RejectedExecutionException shutDown) {
      // Nothing runs any more, so there is nothing to keep in step.
    }
  }

  private synchronized void follow() {
    queued.set(false);
    if (output.isShutdown()) {
      return;
    }
    try {
      FrontEnd.CONFIGURATION_ADMIN.run(this::applyEdits);
    } catch (RefusedException unavailable) {
      report(String.valueOf(unavailable.getMessage()));
    }
  }

  /** Makes the edits that wait: together, as they may need each other, or else one by one. */
  private void applyEdits() {
    List<ConfigurationEdit> edits = configurations.take();
    if (edits.isEmpty()) {
      return;
    }
    String refusal = attempt(edits);
    if (profile().entries().isEmpty()) {
      // Before anything runs, the entries of a whole profile may still be arriving one by one.
      configurations.forget();
    } else {
      if (!refusal.isEmpty() && edits.size() > 1) {
        refusal = "";
        for (ConfigurationEdit edit : edits) {
          String own = attempt(List.of(edit));
          refusal = own.isEmpty() ? refusal : own;
        }
      }
      configurations.show(profile());
    }
    if (!refusal.isEmpty()) {
      report(refusal);
    }
  }

  /** Gives the refusal of some edits, or an empty string if they took effect. */
  private String attempt(List<ConfigurationEdit> edits) {
    try {
      Profile wanted = ConfigurationEdit.apply(edits, profile());
      if (!wanted.equals(profile())) {
        apply(wanted);
      }
      return "";
    } catch (RefusedException refused) {
      return String.valueOf(refused.getMessage());
    }
  }

  /** Every change goes this way, by whichever door it came. */
  private void apply(Profile next) {
    events.change(types, this::profile, next, pipeline::apply);
    listeners.forEach(listener -> listener.accept(profile()));
  }

  @Override
  public synchronized void change(UnaryOperator<Profile> edit) {
    boolean first = profile().entries().isEmpty();
    if (!first) {
      // An edit that was made earlier must not be applied over this one.
      FrontEnd.CONFIGURATION_ADMIN.run(this::applyEdits);
    }
    apply(edit.apply(profile()));
    if (first) {
      configurations.supersede(profile());
    }
    configurations.show(profile());
    followLater();
  }

  @Override
  public void listen(Consumer<Profile> listener) {
    listeners.add(listener);
  }

  @Override
  public synchronized void replace(Profile profile) {
    change(old -> profile);
    replaced = true;
  }

  @Override
  public List<Increase> increases(Profile next) {
    return DoseIncreases.proposed(profile(), next, types);
  }

  @Override
  public boolean wasReplaced() {
    return replaced;
  }

  @Override
  public Profile profile() {
    return pipeline.profile();
  }

  @Override
  public Status status() {
    return pipeline.status();
  }

  @Override
  public void restartLatency() {
    pipeline.restartLatency();
  }

  @Override
  public void arm() {
    arm(ArmRequest.begunAt(System.nanoTime()));
  }

  @Override
  public void arm(ArmRequest request) {
    events.order("arm", () -> pipeline.arm(request));
  }

  @Override
  public void disarm(ArmRequest request) {
    events.order("disarm", () -> pipeline.safety().disarm(request));
  }

  @Override
  public void hold() {
    events.order("disarm", () -> pipeline.safety().hold());
  }

  @Override
  public boolean armAtStart() {
    Instant asked = Instant.now();
    boolean wasArmed = status().state() == State.ARMED;
    boolean settled = pipeline.safety().armAtStart();
    if (settled && !wasArmed && status().state() == State.ARMED) {
      events.tell(asked, "arm", "at the start");
    }
    return settled;
  }

  @Override
  public void disarm() {
    events.order("disarm", () -> pipeline.safety().disarm());
  }

  @Override
  public void stop() {
    events.order("stop", () -> pipeline.safety().stop());
  }

  @Override
  public void adapt(AdaptationRequest request) {
    pipeline.adapt(request);
    events.tell(Instant.now(), "adaptation", request.word());
  }

  @Override
  public void report(String refusal) {
    pipeline.report(refusal);
    events.reported(refusal);
  }

  @Override
  public void addListener(Consumer<Event> listener) {
    events.addListener(listener);
  }

  @Override
  public void removeListener(Consumer<Event> listener) {
    events.removeListener(listener);
  }

  @Override
  public Tap observe(Observer observer) {
    return pipeline.observe(observer);
  }

  @Override
  public void cue(Cue cue) {
    pipeline.cue(cue);
  }

  @Override
  public void alarm(String subject, String text) {
    pipeline.alarm(subject, text);
  }

  @Override
  @Deactivate
  public void shutDown() {
    output.shutdown();
    pipeline.shutDown();
  }
}
