package org.efferent.plugins;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import org.efferent.api.RefusedException;
import org.efferent.engine.profile.Profile;
import org.efferent.plugins.project.ProjectTemplate;
import org.efferent.support.Messages;

/**
 * A new plug-in's Maven project.
 *
 * @param name the jar's, such as {@code my-decoder}
 * @param javaPackage the decoder's, and the project's group
 * @param trainable whether the decoder learns from recordings
 */
public record Project(String name, String javaPackage, boolean trainable) {
  private static final int LONGEST_NAME = 40;
  private static final int LONGEST_PACKAGE = 80;
  private static final Set<String> RESERVED =
      Set.of(
          """
          abstract assert boolean break byte case catch char class const continue default do double
          else enum extends false final finally float for goto if implements import instanceof int
          interface long native new null package private protected public return short static
          strictfp super switch synchronized this throw throws transient true try void volatile while
          """
              .split("\\s"));

  /** Refuses names that Java, Maven or a profile would not take. */
  public Project {
    if (name.length() > LONGEST_NAME || !name.matches("[a-z][a-z0-9]*(-[a-z0-9]+)*")) {
      throw new RefusedException(
          "%s cannot name a plug-in; give --name up to %d lower-case letters, digits and hyphens,"
              + " such as my-decoder",
          Messages.quote(name), LONGEST_NAME);
    }
    if (javaPackage.length() > LONGEST_PACKAGE
        || !javaPackage.matches("[a-z][a-z0-9_]*(\\.[a-z][a-z0-9_]*)*")
        || RESERVED.stream()
            .anyMatch(word -> ("." + javaPackage + ".").contains("." + word + "."))) {
      throw new RefusedException(
          "%s cannot name a package; give --package up to %d characters in lower case and with no"
              + " Java keyword, such as edu.mylab",
          Messages.quote(javaPackage), LONGEST_PACKAGE);
    }
    if (javaPackage.matches("(javax?|efferent|org\\.efferent|org\\.osgi)(\\..*)?")) {
      throw new RefusedException(
          "the package %s is taken; give --package one of your own, such as edu.mylab",
          javaPackage);
    }
  }

  /** The decoder's type in a profile, which is also the bundle's symbolic name. */
  public String type() {
    return javaPackage + "." + name;
  }

  /**
   * Writes the project into a folder that is new or empty.
   *
   * @param base the profile that the project's own is made from
   */
  public void write(Path folder, Profile base) throws IOException {
    new ProjectTemplate(name, javaPackage, type(), trainable).write(folder, base);
  }
}
