package org.efferent.lab;

import java.util.List;
import org.efferent.api.recording.Recording;
import org.efferent.api.training.Progress;
import org.efferent.engine.profile.Profile;
import org.osgi.annotation.versioning.ProviderType;

/** The service that orders feature sets and channels by how well they part the classes. */
@ProviderType
public interface Rankings {

  /**
   * A feature set or a channel.
   *
   * @param index its Davies-Bouldin index; lower is better
   */
  record Score(String name, double index) {}

  /**
   * Scores, the best first.
   *
   * @param sets each on all channels
   * @param channels each on the best set
   */
  record Ranking(List<Score> sets, List<Score> channels) {}

  /**
   * Ranks, or refuses.
   *
   * @param sets names for the profile's feature stage to take in turn; none for the usual ones
   */
  Ranking rank(Profile profile, List<Recording> recordings, List<String> sets, Progress progress);
}
