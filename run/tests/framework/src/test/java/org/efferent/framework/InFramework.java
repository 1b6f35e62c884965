package org.efferent.framework;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import org.efferent.api.training.Progress;
import org.efferent.engine.Engine;
import org.efferent.engine.State;
import org.efferent.engine.Status;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.profile.ProfileFile;
import org.efferent.lab.Demos;
import org.efferent.lab.Lab;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtendWith;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.test.common.annotation.InjectBundleContext;
import org.osgi.test.common.annotation.InjectService;
import org.osgi.test.junit5.context.BundleContextExtension;
import org.osgi.test.junit5.service.ServiceExtension;

/** Has the emg profile running, armed, on the simulated wearer before each test. */
@ExtendWith({BundleContextExtension.class, ServiceExtension.class})
abstract class InFramework {
  static final Path CHECKOUT = Path.of(System.getProperty("efferent.checkout"));
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(90);

  static Profile emg;

  @InjectBundleContext BundleContext context;

  @InjectService(timeout = 30_000)
  Engine engine;

  @InjectService(timeout = 30_000)
  Lab lab;

  @InjectService(timeout = 30_000)
  Demos demos;

  @BeforeEach
  void runEmg() {
    if (emg == null) {
      Path model = context.getDataFile("emg.model").toPath();
      Profile untrained = shipped("emg");
      lab.train(untrained, demos.rehearsals(untrained), Optional.empty(), model, Progress.NONE);
      emg = untrained.set("pipeline.model=" + model);
    }
    engine.change(any -> emg);
    awaitDecisions();
  }

  static Profile shipped(String name) {
    return ProfileFile.read(CHECKOUT.resolve("configs/" + name + ".json"));
  }

  Bundle bundle(String name) {
    return Arrays.stream(context.getBundles())
        .filter(bundle -> bundle.getSymbolicName().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** Waits until the pipeline is armed and has decided again. */
  Status awaitDecisions() {
    long before = engine.status().counts().decisions();
    return await(status -> status.state() == State.ARMED && status.counts().decisions() > before);
  }

  Status await(Predicate<Status> condition) {
    long began = System.nanoTime();
    Status status = engine.status();
    for (; !condition.test(status); status = engine.status()) {
      assertThat(System.nanoTime() - began).as("%s", status).isLessThan(PATIENCE_NANOS);
      LockSupport.parkNanos(5_000_000);
    }
    return status;
  }
}
