package org.efferent.actuator.stimulator;

import java.io.IOException;
import java.util.List;
import org.efferent.api.Allowance;
import org.efferent.api.Clock;
import org.efferent.api.device.Actuator;
import org.efferent.api.device.Drive;
import org.efferent.api.device.Limits;
import org.efferent.serial.Line;
import org.efferent.serial.Link;
import org.efferent.serial.SerialPorts;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** A Hasomed RehaStim2 in ScienceMode2. */
@Component
public final class Rehastim implements Actuator<Rehastim.Config> {
  private static final Line LINE = new Line(460_800, Line.Parity.EVEN);
  private static final String EACH =
      " Give one number for all channels, or items like ch2:NUMBER. There is no default.";

  private final SerialPorts ports;

  /** Its settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.actuator.rehastim",
      name = "Efferent: RehaStim2",
      description =
          "A Hasomed RehaStim2 stimulator, which gives the pattern that bears the grasp's name. Not tried on hardware.")
  public @interface Config {
    @AttributeDefinition(description = "Its serial port, which is never guessed.", required = false)
    String port() default "";

    @AttributeDefinition(
        description =
            "Each is like 'open=ch1 ch2 500us 20Hz ramp:1000ms'. Electrodes such as e1-16 may stand for"
                + " channels, 12mA sets the current, and ch2:8mA:300us sets one channel's own.",
        required = false)
    String[] patterns() default {};

    @AttributeDefinition(
        description =
            "The sleeve's electrodes, from 1 to 128, that each channel is wired to, such as 'ch1=1-8 17'.",
        required = false)
    String[] sleeve() default {};

    @AttributeDefinition(
        description = "The current where a pattern gives none." + EACH,
        required = false)
    String[] amplitude_ma() default {};

    @AttributeDefinition(description = "The wearer's greatest current." + EACH, required = false)
    String[] max_amplitude_ma() default {};

    @AttributeDefinition(
        description = "The wearer's longest phase of a pulse." + EACH,
        required = false)
    String[] max_width_us() default {};

    @AttributeDefinition(
        description = "The wearer's greatest charge of a phase, which is mA x us / 1000." + EACH,
        required = false)
    String[] max_charge_uc() default {};

    @AttributeDefinition(
        description =
            "The wearer's greatest frequency. Give one number for all channels, or items like"
                + " ch2:NUMBER. Without it, only the device limits the frequency.",
        required = false)
    String[] max_frequency_hz() default {};

    @AttributeDefinition(
        description = "The fastest that the current may rise." + EACH,
        required = false)
    String[] max_ramp_ma_per_s() default {};

    @AttributeDefinition(
        description = "The longest time on, added up until a rest." + EACH,
        required = false)
    String[] max_on_ms() default {};

    @AttributeDefinition(
        description = "The time off that counts as a rest." + EACH,
        required = false)
    String[] min_rest_ms() default {};

    @AttributeDefinition(
        description =
            "If set, the only port on which these currents and limits hold. A demo sets it, so that"
                + " its own never reach a real device.",
        required = false)
    String doses_port() default "";

    @AttributeDefinition(
        description =
            "How long a command may go unacknowledged before the link counts as lost. The device may take 100 ms.",
        min = "100",
        max = "1000")
    int timeout_ms() default 105;
  }

  /** Called by the framework. */
  @Activate
  public Rehastim(@Reference SerialPorts ports) {
    this.ports = ports;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Limits describe(Config config) {
    return new Limits(new CheckedPrescription(config).stimulation());
  }

  @Override
  public List<Allowance> allowances(Config config) {
    return new SleeveWiring(config.sleeve()).allowances();
  }

  @Override
  public Drive open(Config config, Clock clock) throws IOException {
    SleeveWiring sleeve = new SleeveWiring(config.sleeve());
    String port = config.port().strip();
    if (port.isEmpty() || port.equalsIgnoreCase("auto")) {
      throw new IOException(
          "a stimulator's port is never guessed; find it with efferent devices, and set port");
    }
    Link link = ports.open(port, LINE);
    try {
      CommandExchange exchange = new CommandExchange(link, port, config.timeout_ms(), clock);
      exchange.greet();
      return new RehastimDrive(exchange, sleeve, clock);
    } catch (IOException | RuntimeException failed) {
      link.close();
      throw failed;
    }
  }
}
