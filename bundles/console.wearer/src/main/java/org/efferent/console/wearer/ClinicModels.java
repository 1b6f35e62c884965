package org.efferent.console.wearer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.efferent.api.RefusedException;
import org.efferent.engine.assembly.Branches;
import org.efferent.engine.profile.Profile;
import org.efferent.lab.editing.ProfileModels;
import org.efferent.lab.stored.JsonFile;
import org.efferent.lab.stored.JsonRecords;
import org.efferent.support.Messages;

/**
 * Remembers which model the clinic had in use before the wearer recalibrated. Any model that was
 * not put to use from the wearer's page is the clinic's.
 *
 * @param folder holds a file for each of the wearer's models
 * @param installation the package, whose own models are named from it so that it can be moved
 */
record ClinicModels(Path folder, Path installation) {
  private static final int VERSION = 1;

  /**
   * The clinic's choice. Written as JSON, so its names are for ever.
   *
   * @param model its path; empty if the clinic had none
   * @param decoder the id of the one in use
   */
  record Choice(int version, String model, String decoder) {}

  /** Notes the clinic's choice, before one of the wearer's models replaces the running one. */
  void note(Profile running, Path own) {
    Choice clinic =
        behind(running)
            .orElseGet(
                () ->
                    new Choice(
                        VERSION,
                        ProfileModels.inUse(running).map(this::portable).orElse(""),
                        Branches.inUse(running)));
    try {
      JsonFile.write(fileOf(own), clinic);
    } catch (IOException full) {
      throw Messages.unwritable(fileOf(own), full, "ask your clinic to free some space");
    }
  }

  /** Whether the model in use is the wearer's own. */
  boolean isOwn(Profile running) {
    return behind(running).isPresent();
  }

  /** Whether it is, and has replaced one of the clinic's. */
  boolean canGoBack(Profile running) {
    return behind(running).filter(clinic -> !clinic.model().isEmpty()).isPresent();
  }

  /** With the clinic's model and decoder, and every other setting as it is now. */
  Profile restored(Profile running) {
    Optional<Choice> clinic = behind(running);
    if (clinic.isEmpty()) {
      return running;
    }
    Path model = installation.resolve(clinic.get().model());
    if (!Files.isRegularFile(model)) {
      throw new RefusedException("the clinic's model is not on this device; call your clinic");
    }
    return Branches.withModel(Branches.using(running, clinic.get().decoder()), model.toString());
  }

  private Optional<Choice> behind(Profile running) {
    return Optional.of(running)
        .filter(profile -> !profile.entries().isEmpty())
        .flatMap(ProfileModels::inUse)
        .flatMap(model -> JsonRecords.read(fileOf(model), Choice.class))
        .filter(clinic -> clinic.version() == VERSION);
  }

  private String portable(Path model) {
    Path whole = model.toAbsolutePath();
    return (whole.startsWith(installation) ? installation.relativize(whole) : whole).toString();
  }

  /** By the model's name alone, which stays when its participant is renamed. */
  private Path fileOf(Path own) {
    return folder.resolve(own.getFileName() + ".json");
  }
}
