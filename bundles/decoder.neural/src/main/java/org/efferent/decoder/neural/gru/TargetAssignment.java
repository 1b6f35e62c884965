package org.efferent.decoder.neural.gru;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/** Which targets each network owns. */
final class TargetAssignment {
  static final int MAX_MODELS = 5;

  private TargetAssignment() {}

  /** The groups that the setting names, or a refusal. */
  static List<List<String>> parse(String[] models) {
    List<List<String>> groups =
        Arrays.stream(models)
            .filter(model -> !model.isBlank())
            .map(model -> List.of(model.strip().split("\\s+")))
            .toList();
    if (groups.size() > MAX_MODELS) {
      throw new RefusedException(
          "models names %d networks, beyond the limit of %d; let some own several targets",
          groups.size(), MAX_MODELS);
    }
    Set<String> seen = new HashSet<>();
    for (String name : groups.stream().flatMap(List::stream).toList()) {
      if (!seen.add(name)) {
        throw new RefusedException(
            "models names %s twice; give it one owner", Messages.quote(name));
      }
    }
    return groups;
  }

  /**
   * The groups that between them own each of the outputs.
   *
   * @param earlier the groups of the model being fine-tuned, which stand unless the setting is made
   */
  static List<List<String>> of(String[] models, List<String> outputs, List<List<String>> earlier) {
    List<List<String>> named = parse(models);
    if (named.isEmpty() && earlier.size() < 2) {
      return List.of(outputs);
    }
    List<List<String>> groups = named.isEmpty() ? earlier : named;
    for (String output : outputs) {
      if (groups.stream().noneMatch(group -> group.contains(output))) {
        throw new RefusedException("no network owns %s; name it in models", Messages.quote(output));
      }
    }
    for (List<String> before : earlier) {
      if (groups.stream().noneMatch(group -> group.containsAll(before))
          || groups.stream()
              .anyMatch(
                  group ->
                      group.containsAll(before)
                          && earlier.stream().filter(group::containsAll).count() > 1)) {
        throw new RefusedException(
            "the earlier model has a network for %s; keep it as one in models, or train without --from",
            Messages.quote(String.join(" ", before)));
      }
    }
    return groups;
  }
}
