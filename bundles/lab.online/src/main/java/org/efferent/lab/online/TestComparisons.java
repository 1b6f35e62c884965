package org.efferent.lab.online;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Runs one test on several decoders in a counterbalanced order, and names none until the end. Each
 * test is saved as a result of its own, with a {@code comparison} key that ties them together.
 */
@ProviderType
public interface TestComparisons {
  /** The running profile's trained decoders, and the saved profiles that this person can use. */
  List<String> contenders(String participant);

  /**
   * Checks that each contender can do the test, and starts it on the first.
   *
   * @param order which of the balanced orders, from 1; 0 for the one that has been used least
   * @param page as for a single test
   */
  void start(OnlineTests.Request test, List<String> contenders, int order, String page);

  /** Starts the test on the next contender, or on the same one if its test was cut short. */
  void next(String page);

  /** Ends any test, brings back the stages from before, and lets the results be listed. */
  void finish();

  /** How far it has come. It never waits. */
  Progress progress();

  /**
   * All that may be shown meanwhile.
   *
   * @param name the comparison's
   * @param tests one for each contender; 0 if no comparison is under way
   * @param done those that are complete
   */
  record Progress(String name, int tests, int done) {}
}
