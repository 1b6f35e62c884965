package org.efferent.lab.online;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.efferent.api.Clock;
import org.efferent.engine.Engine;
import org.efferent.engine.Tap;
import org.efferent.lab.Floor;
import org.efferent.lab.Shelves;
import org.efferent.lab.editing.Profiles;
import org.efferent.lab.scene.SceneViewer;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Runs online tests on the engine's pipeline. */
@Component
public final class EngineExaminer implements OnlineTests {
  private final TestResultStore results;
  private final OnlineTestRunner runner;
  private final BlindComparisons comparisons;
  private final Tap tap;

  @Reference(policy = ReferencePolicy.DYNAMIC)
  private final List<SceneViewer> viewers = new CopyOnWriteArrayList<>();

  /** Called by the framework. */
  @Activate
  public EngineExaminer(@Reference Engine engine, @Reference Floor floor, BundleContext context) {
    results = new TestResultStore(new Shelves(Path.of(context.getProperty("efferent.home"))));
    runner =
        new OnlineTestRunner(
            floor,
            results,
            Clock.SYSTEM,
            engine::cue,
            () -> SignalCondition.of(engine),
            () -> JointInUse.of(engine.status()),
            () -> viewers);
    ComparedProfiles compared =
        new ComparedProfiles(
            new Profiles(
                Path.of(context.getProperty("efferent.configs")), results.shelves().home()),
            results.shelves());
    comparisons =
        new BlindComparisons(
            runner,
            results,
            participant -> compared.of(participant, engine.profile(), engine.status().decoders()),
            engine::profile,
            engine::change);
    tap = engine.observe(runner);
  }

  @Deactivate
  void deactivate() {
    runner.ended();
    tap.close();
  }

  @Override
  public List<Offer> offers() {
    return runner.offers();
  }

  @Override
  public void start(Request request) {
    runner.start(request);
  }

  @Override
  public void start(Request request, String page) {
    runner.start(request, page);
  }

  @Override
  public Map<String, Object> show(String page) {
    return runner.show(page);
  }

  @Override
  public void end() {
    runner.end("it was ended early");
  }

  @Override
  public Map<String, Object> progress() {
    return runner.progress();
  }

  @Override
  public List<Map<String, Object>> results(String participant) {
    return runner.results(participant).stream().filter(one -> !comparisons.hides(one)).toList();
  }

  @Override
  public TestComparisons comparisons() {
    return comparisons;
  }

  @Override
  public Map<String, Object> result(String participant, String name) {
    return results.read(participant, name);
  }

  @Override
  public String csv(String participant, String name) {
    return TrialTable.of(results.read(participant, name));
  }
}
