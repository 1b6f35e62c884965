package org.efferent.lab.sitting;

import java.util.function.Consumer;
import java.util.function.Function;
import org.osgi.annotation.versioning.ProviderType;

/** The service that knows who the participant is, in every tab and after a restart. */
@ProviderType
public interface Sitting {
  /** Who has been chosen; {@code guest} if nobody has. It never waits. */
  String participant();

  /** The library's spelling of a typed name; for an empty one, the {@link #participant}. */
  String resolve(String typed);

  /** Whose signal and model are in use now. It never waits. */
  Provenance provenance();

  /**
   * Changes the participant, and adds them to the library if they are new. It holds the actuators
   * and unloads other people's models. It refuses while any work is under way.
   */
  void choose(String typed);

  /**
   * Starts work that files the signal under a name, which becomes the participant. It refuses while
   * another person's work is under way or their recording replays.
   *
   * @param start is given the name, {@linkplain #resolve resolved}
   */
  <T> T begin(String typed, Function<String, T> start);

  /** As {@link #begin}, for work that gives no answer. */
  default void beginWork(String typed, Consumer<String> start) {
    begin(
        typed,
        name -> {
          start.accept(name);
          return name;
        });
  }

  /** Consults an activity about each change of participant, until the result is run. */
  Runnable watch(Activity activity);

  /** Work that belongs to one participant. */
  interface Activity {
    /** What would be mixed up by a change now, such as {@code a recording}; empty if nothing. */
    String underWay();

    /** Forgets what it shows of the last participant. */
    default void participantChanged() {}

    /** Forgets the paths that it holds, as files of the library have been moved or removed. */
    default void filesMoved() {}
  }
}
