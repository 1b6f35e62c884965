package org.efferent.engine.assembly;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.efferent.api.Limb;
import org.efferent.api.RefusedException;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.efferent.support.Messages;

/** Binds entries together with the other entries that they name as members. */
final class Members {
  private static final int MOST_MEMBERS = 16;
  private static final int MOST_LEVELS = 3;

  private final Profile profile;
  private final Catalog catalog;

  Members(Profile profile, Catalog catalog) {
    this.profile = profile;
    this.catalog = catalog;
  }

  /** The entry's part with all its members, or a refusal. */
  Part bind(Entry entry) {
    return bind(entry, List.of());
  }

  private Part bind(Entry entry, List<String> above) {
    Part part = withLimb(Part.of(entry, catalog));
    List<String> ids = part.memberIds();
    List<String> path = new ArrayList<>(above);
    path.add(part.id());
    try {
      if (ids.size() > MOST_MEMBERS || (!ids.isEmpty() && path.size() > MOST_LEVELS)) {
        throw new RefusedException(
            "a combiner takes %d members at most, and combiners nest %d deep; use fewer",
            MOST_MEMBERS, MOST_LEVELS);
      }
      List<Part> members = ids.stream().map(id -> member(id, part, path)).toList();
      return new Part(part.id(), part.type(), part.settings(), members);
    } catch (RefusedException refused) {
      throw refused.in(part.id());
    }
  }

  /** Gives the pipeline's limb to a stage that reads one and has none of its own. */
  Part withLimb(Part part) {
    if (!(part.settings().get(Limb.SETTING) instanceof List<?> own && own.isEmpty())
        || !profile.pipeline().settings().containsKey(Limb.SETTING)) {
      return part;
    }
    Map<String, Object> settings = new LinkedHashMap<>(part.settings());
    settings.put(
        Limb.SETTING,
        Part.of(profile.pipeline(), catalog).settings().getOrDefault(Limb.SETTING, own));
    return new Part(part.id(), part.type(), settings, part.members());
  }

  private Part member(String id, Part combiner, List<String> path) {
    String role = combiner.isSource() ? "source" : "decoder";
    if (path.contains(id)) {
      throw new RefusedException(
          "%s would be a member of itself (%s > %s); name another %s",
          id, String.join(" > ", path), id, role);
    }
    List<String> known = profile.entries().stream().map(Entry::id).toList();
    Entry entry =
        profile
            .find(id)
            .orElseThrow(
                () ->
                    new RefusedException(
                        "its member %s is not in the profile; %s",
                        Messages.quote(id), Messages.suggest(id, known)));
    Part member = bind(entry, path);
    if (combiner.isSource() ? !member.isSource() : !member.isProcessing()) {
      throw new RefusedException(
          "its member %s is an %s, which is no %s; name another id", id, entry.type(), role);
    }
    return member;
  }

  /** Whether running bundles supply the entry's type and those of all its members. */
  boolean areInstalled(Entry entry) {
    return areInstalled(entry, new HashSet<>());
  }

  private boolean areInstalled(Entry entry, Set<String> seen) {
    return !seen.add(entry.id())
        || (catalog.find(entry.type()).isPresent()
            && Part.of(entry, catalog).memberIds().stream()
                .flatMap(id -> profile.find(id).stream())
                .allMatch(member -> areInstalled(member, seen)));
  }
}
