package org.efferent.engine.assembly;

import java.util.List;
import java.util.Optional;
import org.efferent.api.RefusedException;
import org.efferent.engine.profile.Profile;

/**
 * Everything that training gave.
 *
 * @param stages each stage that was fitted
 * @param profile the one that was trained
 * @param recordings the names of those trained on, a fine-tuned model's earlier ones first
 * @param created when, in ISO 8601
 */
public record Model(List<Fitted> stages, Profile profile, List<String> recordings, String created) {

  /** For a profile that names no model. */
  public static final Model NONE = new Model(List.of(), Profile.EMPTY, List.of(), "");

  /** What the stage with an id learnt, if it is here. */
  public Optional<Fitted> find(String id) {
    return stages.stream().filter(fitted -> fitted.stage().id().equals(id)).findFirst();
  }

  /** What the stage with an id learnt, or a refusal. */
  public Fitted fitted(String id) {
    return find(id)
        .orElseThrow(
            () ->
                new RefusedException(
                    stages.isEmpty()
                        ? "it needs a model; make one with efferent train, and pass it as --model"
                        : "the model holds nothing for it; train the profile with this stage in it"));
  }
}
