package org.efferent.lab.online;

import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/** The service that runs online tests and keeps their results. It never arms or moves anything. */
@ProviderType
public interface OnlineTests {
  /** Each test, as it could be run on the live decoder now. */
  List<Offer> offers();

  /** Starts a test, which saves each trial as it finishes. It runs whether or not it is shown. */
  void start(Request request);

  /**
   * Starts a test that counts a trial only if one page has {@linkplain #show shown} all of it.
   *
   * @param page the id of the page that starts it; empty for a test that needs no page
   */
  void start(Request request, String page);

  /** The {@link #progress}, for a page that shows it now. A page takes a new id after any break. */
  Map<String, Object> show(String page);

  /** Ends the test under way, if any, and saves its trials so far as incomplete. */
  void end();

  /** The test under way, or else the last one. */
  Map<String, Object> progress();

  /** A participant's latest results without their trials, newest first. */
  List<Map<String, Object>> results(String participant);

  /** The means to run one test on several decoders. */
  TestComparisons comparisons();

  /** One result, as it is stored. */
  Map<String, Object> result(String participant, String name);

  /** One result as CSV, a row a trial. */
  String csv(String participant, String name);

  /**
   * What a test could do now.
   *
   * @param test {@code motion}, {@code tac} or {@code fitts}
   * @param title its name in the field
   * @param refusal why it cannot start, with the fix; empty if it can
   * @param continuous whether an axis is one output, rather than two opposite movements
   * @param choices the movements or outputs that the decoder has
   * @param movements those used unless others are asked for
   * @param settings what may be set
   */
  record Offer(
      String test,
      String title,
      String refusal,
      boolean continuous,
      List<String> choices,
      List<String> movements,
      List<Setting> settings) {}

  /**
   * A test to run.
   *
   * @param test as in its {@link Offer}
   * @param participant whose folder takes the result
   * @param name the result's; empty for the test and the time
   * @param outputs {@code decoder}, or {@code control} for what the control stages make of it;
   *     empty for the control stages under velocity control, and otherwise the decoder
   * @param movements those to ask for, or each axis's positive and then its negative; empty for the
   *     offer's
   * @param settings numbers or lists of them, by key
   */
  record Request(
      String test,
      String participant,
      String name,
      String outputs,
      List<String> movements,
      Map<String, ?> settings) {}
}
