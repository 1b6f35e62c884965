package org.efferent.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.efferent.api.Clock;
import org.efferent.api.RefusedException;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.assembly.Plan;
import org.efferent.runtime.live.RunSetup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "doctor",
    abbreviateSynopsis = true,
    description = "Open and measure each device, without moving or stimulating.")
final class DoctorCommand implements Callable<Integer> {
  private static final int LEAST_SECONDS = 2;
  private static final int MOST_SECONDS = 600;

  private final Invocation invocation;

  @Parameters(paramLabel = "PROFILE", description = Invocation.PROFILE_HELP)
  String profile = "";

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "How long to listen to each source, 2 to 600; 5 unless given.")
  double seconds = 5;

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  @Mixin DeviceOptions devices = new DeviceOptions();
  @Mixin SetOption overrides = new SetOption();

  DoctorCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() {
    if (!(seconds >= LEAST_SECONDS && seconds <= MOST_SECONDS)) {
      throw new RefusedException(
          "--seconds is out of range; give %d to %d", LEAST_SECONDS, MOST_SECONDS);
    }
    RunSetup setup =
        devices.applyTo(invocation.setup(profile), invocation).set(overrides.assignments);
    Plan plan = Plan.of(setup.profile(), invocation.platform().service(Catalog.class));
    DeviceDoctor doctor =
        new DeviceDoctor(plan.wiring(), Clock.SYSTEM, seconds, invocation.interruption()::check);
    List<DeviceCheck> checks = new ArrayList<>();
    // The members of a combined source each have a clock and a link of their own.
    List<Part> members = plan.source().members();
    for (Part source : members.isEmpty() ? List.of(plan.source()) : members) {
      invocation
          .terminal()
          .note(
              "Listening to %s (%s); keep the muscles relaxed."
                  .formatted(source.id(), source.type().name()));
      checks.addAll(doctor.source(source));
    }
    for (Part actuator : plan.actuators()) {
      invocation.interruption().check();
      checks.addAll(doctor.actuator(actuator));
    }
    boolean passed = checks.stream().allMatch(DeviceCheck::passed);
    if (json) {
      invocation.terminal().json(new Diagnosis(passed, checks));
    } else {
      print(checks);
    }
    return passed ? 0 : 1;
  }

  private void print(List<DeviceCheck> checks) {
    Terminal terminal = invocation.terminal();
    terminal.table(
        checks.stream()
            .map(c -> List.of(c.device(), c.check(), c.passed() ? "ok" : "FIX", c.found()))
            .toList());
    List<DeviceCheck> failed = checks.stream().filter(check -> !check.passed()).toList();
    terminal.result("");
    terminal.result(failed.isEmpty() ? "Nothing to fix." : "To fix:");
    failed.forEach(c -> terminal.result("- %s, %s: %s".formatted(c.device(), c.check(), c.fix())));
  }

  /** What {@code --json} prints. */
  public record Diagnosis(boolean passed, List<DeviceCheck> checks) {}
}
