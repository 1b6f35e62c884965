package org.efferent.engine.osgi;

import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import org.efferent.api.RefusedException;
import org.efferent.engine.ArmRequest;
import org.efferent.engine.Cue;
import org.efferent.engine.Engine;
import org.efferent.engine.Increase;
import org.efferent.engine.Observer;
import org.efferent.engine.Status;
import org.efferent.engine.Tap;
import org.efferent.engine.live.Pipeline;
import org.efferent.engine.live.Threads;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.safety.DoseIncreases;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.cm.ConfigurationEvent;
import org.osgi.service.cm.ConfigurationListener;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/**
 * Keeps the pipeline and Configuration Admin in step. A change made there is applied if it is valid
 * and undone if not, so what Configuration Admin shows is always what runs.
 */
@Component(immediate = true)
public final class ConfiguredEngine implements Engine, ConfigurationListener {
  private final InstalledTypes types;
  private final Pipeline pipeline;
  private final Configurations configurations;
  private final AtomicBoolean queued = new AtomicBoolean();
  private final ExecutorService follower =
      Executors.newSingleThreadExecutor(
          work -> {
            Thread thread = new Thread(work, "efferent-configuration");
            thread.setDaemon(true);
            return thread;
          });

  private volatile boolean replaced;

  /** Called by the framework. */
  @Activate
  public ConfiguredEngine(@Reference InstalledTypes types, @Reference ConfigurationAdmin admin) {
    this.types = types;
    pipeline = new Pipeline(types, new Threads());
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

  @Override
  public void configurationEvent(ConfigurationEvent event) {
    if (event.getFactoryPid() != null) {
      followLater();
    }
  }

  private void followLater() {
    try {
      if (queued.compareAndSet(false, true)) {
        follower.execute(this::follow);
      }
    } catch (RejectedExecutionException shutDown) {
      // Nothing runs any more, so there is nothing to keep in step.
    }
  }

  private synchronized void follow() {
    queued.set(false);
    if (follower.isShutdown()) {
      return;
    }
    Profile running = profile();
    try {
      Profile wanted = configurations.read(running);
      if (!wanted.equals(running)) {
        pipeline.apply(wanted);
        configurations.write(wanted, profile());
      }
    } catch (RefusedException refused) {
      report(String.valueOf(refused.getMessage()));
      // Before anything runs, the entries of a whole profile may still be arriving one by one.
      if (!running.entries().isEmpty()) {
        configurations.restore(running);
      }
    }
  }

  @Override
  public synchronized void change(UnaryOperator<Profile> edit) {
    Profile before = profile();
    pipeline.apply(edit.apply(before));
    configurations.write(before, profile());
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
    pipeline.safety().arm();
  }

  @Override
  public void arm(ArmRequest request) {
    pipeline.safety().arm(request);
  }

  @Override
  public void disarm(ArmRequest request) {
    pipeline.safety().disarm(request);
  }

  @Override
  public void hold() {
    pipeline.safety().hold();
  }

  @Override
  public boolean armAtStart() {
    return pipeline.safety().armAtStart();
  }

  @Override
  public void disarm() {
    pipeline.safety().disarm();
  }

  @Override
  public void stop() {
    pipeline.safety().stop();
  }

  @Override
  public void report(String refusal) {
    pipeline.report(refusal);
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
    follower.shutdown();
    pipeline.shutDown();
  }
}
