package org.efferent.lab.editing;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.efferent.engine.profile.Profile;
import org.efferent.lab.Demos;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The service that changes the running pipeline. A change takes effect whole or not at all, and one
 * that cannot be made is a {@code RefusedException}.
 */
@ProviderType
public interface Editor {
  /** The pipeline as it stands. It never waits for a change in progress. */
  Layout layout();

  /** Makes one change, such as those of {@link Edits}. */
  Outcome edit(UnaryOperator<Profile> edit, Consent consent);

  /** Changes to a shipped or saved profile, with a model or else with the profile's own. */
  Outcome switchTo(String name, Optional<Path> model, Consent consent);

  /** Likewise, with other values for some of its {@link #ports}, each by {@code ID.KEY}. */
  Outcome switchTo(String name, Optional<Path> model, Map<String, ?> ports, Consent consent);

  /** Where the devices of a shipped or saved profile are connected. */
  List<DevicePort> ports(String name);

  /** Puts a model to use, if asked with the stages that it was trained with. The devices stay. */
  Outcome use(Path model, boolean withItsStages, Consent consent);

  /** Takes back the latest change, whoever made it. */
  Outcome undo(Consent consent);

  /** Plays a recording from its start, in the place of the source. */
  Outcome replay(Path recording, Consent consent);

  /** Brings back the source that a replay displaced. */
  Outcome returnToLive(Consent consent);

  /** The profiles that can be switched to. */
  List<Profiles.Listed> profiles();

  /** Saves the pipeline with its live source, less whatever a demo has made up. */
  Path save(String name, String summary, boolean overwrite);

  /**
   * As {@link Demos#emulate}; until that is closed, devices that an edit brings are emulated too.
   */
  Demos.Emulated emulate(Profile profile, Set<String> real);

  /**
   * What a person has agreed to.
   *
   * @param calibrate to go without a model until one is calibrated
   * @param raises to these lines of an earlier {@link Outcome}, and no others
   */
  record Consent(boolean calibrate, List<String> raises) {
    /** To nothing. */
    public static final Consent NONE = new Consent(false, List.of());
  }

  /**
   * A change that was made, or that waits for a person's {@link Consent}.
   *
   * @param applied whether it was made
   * @param misfit why the model would not fit, if that is all that stands in the way
   * @param raises each way in which it would allow more stimulation
   */
  record Outcome(boolean applied, String misfit, List<String> raises) {}

  /**
   * The running profile, laid out.
   *
   * @param places the ids in each of source, dsp, decoder, control, actuators and spares, in order
   * @param pipeline the id of the entry that wires them
   * @param entries by id
   * @param model the path of the one in use; empty if there is none
   * @param undoable how many changes can be taken back
   * @param undo what the next undo would do
   * @param replaying the name of the file that is the source; empty if none is
   * @param canReturn whether that replay displaced a live source
   * @param demo whether new devices are emulated
   */
  record Layout(
      Map<String, List<String>> places,
      String pipeline,
      Map<String, Shown> entries,
      String model,
      int undoable,
      String undo,
      String replaying,
      boolean canReturn,
      boolean demo) {}

  /**
   * One entry.
   *
   * @param type its factory PID
   * @param settings defaults included
   * @param emulated whether a demo plays its device
   * @param stimulates whether it is a stimulator
   */
  record Shown(String type, Map<String, Object> settings, boolean emulated, boolean stimulates) {}
}
