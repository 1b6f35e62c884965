package org.efferent.lab.online;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.efferent.api.RefusedException;
import org.efferent.engine.profile.Profile;
import org.efferent.lab.Shelves;
import org.efferent.lab.editing.ProfileModels;
import org.efferent.lab.editing.Profiles;

/** Finds what a participant can be compared on, each as the profile whose stages it needs. */
record ComparedProfiles(Profiles profiles, Shelves shelves) {
  /** By name: each of these decoders of the running profile, and each usable saved profile. */
  Map<String, Profile> of(String participant, Profile running, List<String> decoders) {
    Map<String, Profile> found = new TreeMap<>();
    for (String id : decoders) {
      Map<String, Object> wiring = Map.of("decoder", id, "shadows", List.of());
      found.put("decoder " + id, running.merge(running.pipeline().id(), wiring));
    }
    for (Profiles.Listed listed : profiles.list()) {
      if (listed.saved()) {
        read(listed.name()).ifPresent(profile -> found.put("profile " + listed.name(), profile));
      }
    }
    found.values().removeIf(profile -> !isUsable(profile, participant));
    return found;
  }

  private Optional<Profile> read(String name) {
    try {
      return Optional.of(profiles.read(name)).filter(p -> ProfileModels.inUse(p).isPresent());
    } catch (RefusedException unreadable) {
      return Optional.empty();
    }
  }

  private boolean isUsable(Profile profile, String participant) {
    Optional<Path> model = ProfileModels.inUse(profile);
    String owner = model.map(shelves::ownerOf).orElse("");
    return model.map(Files::exists).orElse(true)
        && (owner.isEmpty() || Shelves.areAlike(owner, participant));
  }
}
