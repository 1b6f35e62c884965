package org.efferent.lab.library;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/** The service that lists participants' files. It follows no link out of the home folder. */
@ProviderType
public interface Library {
  /** The names of those who have a folder, in order. */
  List<String> participants();

  /** A participant's files, newest first. It opens none: what they hold is read meanwhile. */
  List<Item> items(String participant);

  /** The path of an item's {@code file}, or a refusal. */
  Path find(String participant, String file);

  /**
   * One file.
   *
   * @param file its name on disk
   * @param location its path; empty if it cannot be opened
   * @param name the name that it was given
   * @param kind {@code recording}, {@code model} or {@code other}
   * @param bytes its size
   * @param modified when, in ISO 8601
   * @param about what it holds
   */
  record Item(
      String file,
      String location,
      String name,
      String kind,
      long bytes,
      String modified,
      About about) {}

  /** What is known of a file's contents. */
  sealed interface About {}

  /**
   * Nothing.
   *
   * @param reading whether it has yet to be read
   * @param problem why it cannot be; empty if nothing is wrong
   */
  record Unread(boolean reading, String problem) implements About {}

  /**
   * A recording's contents.
   *
   * @param format its format's name
   * @param takes how many it has
   * @param seconds how long they last
   * @param channels how many there are
   * @param rateHz samples a second
   * @param labels the first 100 distinct ones
   * @param targets the names of the first 100 numeric targets
   * @param provenance the provenance file beside it; empty if there is none, or its {@code problem}
   */
  record Contents(
      String format,
      int takes,
      double seconds,
      int channels,
      double rateHz,
      List<String> labels,
      List<String> targets,
      Map<String, Object> provenance)
      implements About {
    /** One with no provenance file. */
    public Contents(
        String format,
        int takes,
        double seconds,
        int channels,
        double rateHz,
        List<String> labels,
        List<String> targets) {
      this(format, takes, seconds, channels, rateHz, labels, targets, Map.of());
    }
  }

  /**
   * Where a model came from.
   *
   * @param created when, in ISO 8601
   * @param stages the types of the stages that were trained with it, from source to decoder
   * @param decoders the ids of the stages that it holds
   * @param recordings the first 100 that it was trained on
   * @param calibration the calibration file beside it; empty if there is none, or its {@code
   *     problem}
   * @param outputs the first 100 gestures, fingers or joints that it was taught
   */
  record Origin(
      String created,
      List<String> stages,
      List<String> decoders,
      List<String> recordings,
      Map<String, Object> calibration,
      List<String> outputs)
      implements About {
    /** One that does not say what was taught. */
    public Origin(
        String created,
        List<String> stages,
        List<String> decoders,
        List<String> recordings,
        Map<String, Object> calibration) {
      this(created, stages, decoders, recordings, calibration, List.of());
    }
  }
}
