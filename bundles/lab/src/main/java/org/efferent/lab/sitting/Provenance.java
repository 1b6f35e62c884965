package org.efferent.lab.sitting;

import java.nio.file.Path;
import java.util.Optional;
import org.efferent.lab.Shelves;

/**
 * Whose signal and model the pipeline has. Stored as JSON beside what is made from them.
 *
 * @param participant who has been chosen
 * @param replay the name of the file that is the source; empty if the signal is live
 * @param replayOwner whose that file is; empty if it is not in the library
 * @param model the name of the model in use; empty if there is none
 * @param modelOwner whose that model is; empty if it is not in the library
 */
public record Provenance(
    String participant, String replay, String replayOwner, String model, String modelOwner) {
  /** For a replayed file and a model file, where there are any. */
  public static Provenance of(
      Shelves shelves, String participant, Optional<Path> replay, Optional<Path> model) {
    return new Provenance(
        participant,
        replay.map(Shelves::shownName).orElse(""),
        replay.map(shelves::ownerOf).orElse(""),
        model.map(Shelves::shownName).orElse(""),
        model.map(shelves::ownerOf).orElse(""));
  }
}
