package org.efferent.packager;

import java.io.IOException;
import java.nio.file.Path;
import org.efferent.engine.profile.Profile;
import org.osgi.annotation.versioning.ProviderType;

/** The service behind {@code efferent package}. What it refuses leaves no trace. */
@ProviderType
public interface Packager {
  /** Checks a profile and its model, and writes the package. */
  Contents write(Order order) throws IOException;

  /**
   * What to package.
   *
   * @param name what to call the profile
   * @param out the folder to write
   * @param training whether the package is to train networks, which takes PyTorch
   * @param platform what DJL's native libraries are to run on; empty for this machine
   * @param console whether it is to have the lab console and the Web Console
   */
  record Order(
      String name, Profile profile, Path out, boolean training, String platform, boolean console) {
    /** With the consoles. */
    public Order(String name, Profile profile, Path out, boolean training, String platform) {
      this(name, profile, out, training, platform, true);
    }
  }

  /**
   * What was packaged.
   *
   * @param bundles how many
   * @param bytes the size of all its files
   * @param platform the only one that it runs on; empty if it runs on any
   */
  record Contents(int bundles, long bytes, String platform) {}
}
