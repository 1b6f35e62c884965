package org.efferent.campaign;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.efferent.acquisition.cyton.Cyton;
import org.efferent.acquisition.delsys.Trigno;
import org.efferent.acquisition.imu.bno055.Bno055;
import org.efferent.acquisition.myo.Myo;
import org.efferent.acquisition.otb.Muovi;
import org.efferent.acquisition.otb.Quattrocento;
import org.efferent.acquisition.otb.Sessantaquattro;
import org.efferent.acquisition.scorpius.Scorpius;
import org.efferent.actuator.ilimb.Ilimb;
import org.efferent.actuator.orthosis.Orthosis;
import org.efferent.api.Stage;
import org.efferent.api.device.Emulator;
import org.efferent.api.recording.Recording;
import org.efferent.api.training.Progress;
import org.efferent.engine.State;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.assembly.StageType;
import org.efferent.engine.fixtures.VirtualTimeScheduler;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.swap.Pipeline;
import org.efferent.lab.demo.InstalledDemos;
import org.efferent.lab.offline.RecordingLab;
import org.efferent.serial.EmulatedDevice;
import org.efferent.serial.EmulatedPorts;
import org.efferent.simulation.devices.cyton.CytonEmulator;
import org.efferent.simulation.devices.ilimb.IlimbEmulator;
import org.efferent.simulation.devices.imu.Bno055Emulator;
import org.efferent.simulation.devices.maestro.MaestroEmulator;
import org.efferent.simulation.devices.myo.MyoEmulator;
import org.efferent.simulation.devices.otb.MuoviEmulator;
import org.efferent.simulation.devices.otb.QuattrocentoEmulator;
import org.efferent.simulation.devices.otb.SessantaquattroEmulator;
import org.efferent.simulation.devices.scorpius.ScorpiusEmulator;
import org.efferent.simulation.devices.trigno.TrignoEmulator;
import org.efferent.testkit.serial.Cable;
import org.efferent.testkit.serial.FakeNetwork;
import org.efferent.testkit.serial.FakePorts;

/** A whole lab: every stage, the engine, and emulated devices on cables that can be pulled. */
final class EmulatedLab implements Catalog {
  final VirtualTimeScheduler scheduler = new VirtualTimeScheduler();
  final Pipeline pipeline = new Pipeline(this, scheduler);
  final MisbehavingStage misbehaving = new MisbehavingStage();
  final List<CommandChecker<?>> witnesses = new ArrayList<>();
  final List<String> violations = new ArrayList<>();
  final FakePorts ports;

  private final FakeNetwork network;
  private final List<StageType> types = new CopyOnWriteArrayList<>();
  private final Map<String, List<Cable>> cables = new HashMap<>();
  private final Map<String, List<SlowedDevice>> links = new HashMap<>();
  private final Map<String, EmulatedDevice> devices = new HashMap<>();

  EmulatedLab(long seed) {
    ports = new FakePorts(scheduler, seed);
    ProductStages.processing().forEach(this::supply);
    supply("test.misbehaving", misbehaving);
    supply("efferent.source.bno055", new Bno055(ports));
    supply("efferent.source.scorpius", new Scorpius(ports));
    supply("efferent.source.cyton", new Cyton(ports));
    network = new FakeNetwork(ports);
    supply("efferent.source.trigno", new Trigno(network));
    supply("efferent.source.sessantaquattro", new Sessantaquattro(network));
    supply("efferent.source.muovi", new Muovi(network));
    supply("efferent.source.quattrocento", new Quattrocento(network));
    supply("efferent.source.myo", new Myo(ports));
    watch(
        "efferent.actuator.orthosis",
        new CommandChecker<>(new Orthosis(ports), this::isArmed, violations));
    watch(
        "efferent.actuator.ilimb",
        new CommandChecker<>(new Ilimb(ports), this::isArmed, violations));
  }

  @Override
  public List<StageType> types() {
    return types;
  }

  private void watch(String name, CommandChecker<?> witness) {
    witnesses.add(witness);
    supply(name, witness);
  }

  void supply(String name, Stage<?> service) {
    install(new StageType(name, "", List.of(), service));
  }

  /** As when a bundle starts. */
  void install(StageType type) {
    types.add(type);
    pipeline.typesChanged();
  }

  /** As when a bundle stops. */
  void withdraw(StageType type) {
    types.remove(type);
    pipeline.typesChanged();
  }

  /** The profile with a model of its simulated wearer. */
  Profile trained(Profile profile, Path model) {
    return trained(profile, new InstalledDemos(this).rehearsals(profile), model);
  }

  Profile trained(Profile profile, List<Recording> recordings, Path model) {
    new RecordingLab(this).train(profile, recordings, Optional.empty(), model, Progress.NONE);
    return profile.set("pipeline.model=" + model);
  }

  /** The profile's wearer, at the rate and channel count of its source. */
  StickableElectrodes wearerOf(Profile profile) {
    var signal = Part.of(profile.entry("source"), this).signal();
    Map<String, Object> fit =
        new HashMap<>(Map.of("rate.hz", signal.rateHz(), "channels", signal.width()));
    fit.keySet().retainAll(Part.of(profile.entry("wearer"), this).settings().keySet());
    return new StickableElectrodes(Part.of(profile.entry("wearer").merge(fit), this));
  }

  /** The profile with its source and actuator pointed at new emulators. */
  Profile pluggedIn(Profile profile, Emulator.Wearer wearer) throws IOException {
    return pluggedIn(profile, wearer, "source", "actuator");
  }

  Profile pluggedIn(Profile profile, Emulator.Wearer wearer, String... ids) throws IOException {
    Profile pointed = profile;
    for (String id : ids) {
      cables.put(id, new ArrayList<>());
      links.put(id, new ArrayList<>());
      EmulatedPorts sockets =
          device -> {
            SlowedDevice link = new SlowedDevice(device);
            Cable cable = ports.plugIn(link);
            links.get(id).add(link);
            cables.get(id).add(cable);
            devices.put(id, device);
            return cable;
          };
      Part part = Part.of(profile.entry(id), this);
      Emulator emulator =
          List.of(
                  new ScorpiusEmulator(sockets),
                  new IlimbEmulator(sockets),
                  new Bno055Emulator(sockets),
                  new CytonEmulator(sockets),
                  new TrignoEmulator(network.through(sockets)),
                  new SessantaquattroEmulator(network.through(sockets)),
                  new MuoviEmulator(network.through(sockets)),
                  new QuattrocentoEmulator(network.through(sockets)),
                  new MyoEmulator(sockets),
                  new MaestroEmulator(sockets))
              .stream()
              .filter(each -> each.device().equals(part.type().name()))
              .findFirst()
              .orElseThrow();
      pointed = pointed.merge(id, emulator.start(part.settings(), wearer).settings());
      if (emulator instanceof TrignoEmulator) {
        cables.get(id).remove(0); // Its command port is idle while samples flow.
      }
    }
    return pointed;
  }

  List<Cable> cables(String id) {
    return cables.get(id);
  }

  List<SlowedDevice> links(String id) {
    return links.get(id);
  }

  /** Where the emulated actuator's axes are, or have been sent. */
  double[] pose() {
    ports.advance();
    return ProductStages.pose(devices.get("actuator"));
  }

  EmulatedDevice device(String id) {
    return devices.get(id);
  }

  /** The named grasps that have been commanded, in order. */
  List<String> grasps() {
    return witnesses.stream().flatMap(witness -> witness.grasps.stream()).toList();
  }

  /** How many commands have reached a driver. */
  long moves() {
    long moves = 0;
    for (CommandChecker<?> witness : witnesses) {
      moves += witness.moves;
    }
    return moves;
  }

  String faultCode() {
    return pipeline.status().health().fault();
  }

  State state() {
    return pipeline.safety().now().state();
  }

  boolean isHealthy() {
    return pipeline.safety().now().fault() == null;
  }

  boolean isArmed() {
    return state() == State.ARMED;
  }

  /** Arms as a person would, once the stream is healthy. */
  boolean armWithin(long ms) {
    boolean healthy = scheduler.runUntil(this::isHealthy, ms);
    if (healthy) {
      pipeline.safety().arm();
    }
    return healthy;
  }
}
