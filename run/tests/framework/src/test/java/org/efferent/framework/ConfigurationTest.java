package org.efferent.framework;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Dictionary;
import java.util.Map;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.StageType;
import org.junit.jupiter.api.Test;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.test.common.annotation.InjectService;

class ConfigurationTest extends InFramework {
  @InjectService ConfigurationAdmin admin;
  @InjectService Catalog catalog;

  @Test
  void aChangeThroughTheEngineShowsInConfigurationAdmin() {
    engine.change(profile -> profile.set("vote.size=5").set("pipeline.control=vote,pose"));

    assertThat(stored("efferent.control.vote", "vote").getProperties().get("size")).isEqualTo(5);
    assertThat(stored("efferent.pipeline", "pipeline").getProperties().get("control"))
        .isEqualTo(new String[] {"vote", "pose"});
  }

  @Test
  void aChangeInConfigurationAdminTakesEffect() {
    update("efferent.pipeline", "pipeline", "decoder", "knn");
    assertThat(await(status -> status.decoder().equals("knn")).refused()).isEmpty();
  }

  @Test
  void aBadChangeInConfigurationAdminIsExplainedAndUndone() {
    update("efferent.dsp.window", "window", "length.ms", 120.0);

    await(status -> status.refused().contains("trained with window.length.ms=200, not 120"));
    Configuration window = stored("efferent.dsp.window", "window");
    await(status -> window.getProperties().get("length.ms").equals(200.0));
  }

  @Test
  void aRefusedEditUndoesOnlyItself() {
    whileBusy(
        () -> {
          update("efferent.pipeline", "pipeline", "decoder", "knn");
          update("efferent.control.vote", "vote", "size", 0);
          update("efferent.pipeline", "pipeline", "watchdog.ms", 1.0);
          update("efferent.pipeline", "pipeline", "flat.ms", 432.0);
        });

    await(status -> status.refused().contains("too low"));
    Configuration vote = stored("efferent.control.vote", "vote");
    await(status -> !Integer.valueOf(0).equals(vote.getProperties().get("size")));
    assertThat(engine.status().decoder()).isEqualTo("knn");
    assertThat(engine.profile().pipeline().settings()).containsEntry("flat.ms", 432.0);
    assertThat(stored("efferent.pipeline", "pipeline").getProperties().get("decoder"))
        .isEqualTo("knn");
  }

  @Test
  void anEditOutlastsAChangeOfTheSameEntryThatWasUnderWay() {
    engine.change(
        profile -> {
          update("efferent.pipeline", "pipeline", "decoder", "knn");
          return profile.set("pipeline.flat.ms=432");
        });

    assertThat(stored("efferent.pipeline", "pipeline").getProperties().get("decoder"))
        .isEqualTo("knn");
    await(status -> status.decoder().equals("knn"));
    assertThat(engine.profile().pipeline().settings()).containsEntry("flat.ms", 432.0);
  }

  @Test
  void aStageInUseCannotBeDeleted() throws IOException {
    stored("efferent.control.vote", "vote").delete();
    await(status -> status.refused().contains("control names \"vote\""));
    await(status -> stored("efferent.control.vote", "vote").getProperties() != null);
    assertThat(engine.profile().find("vote")).isPresent();
  }

  @Test
  void aStageAddedWithNoNameGetsOne() throws IOException {
    admin
        .createFactoryConfiguration("efferent.control.vote", "?")
        .update(FrameworkUtil.asDictionary(Map.of("size", 7)));
    int stages = emg.entries().size();
    await(status -> status.stages().size() == stages);
    assertThat(engine.profile().entries().get(stages).settings()).isEqualTo(Map.of("size", 7));
  }

  @Test
  void theMetatypesBoundsAreEnforced() {
    assertThatThrownBy(() -> engine.change(profile -> profile.set("pipeline.watchdog.ms=1")))
        .hasMessage("pipeline: watchdog.ms 1 is too low; raise it to at least 10");
  }

  @Test
  void everySettingIsDocumented() {
    assertThat(catalog.types()).hasSizeGreaterThan(15);
    for (StageType type : catalog.types()) {
      assertThat(type.description()).as(type.name()).endsWith(".");
      assertThat(type.settings()).allSatisfy(s -> assertThat(s.description()).endsWith("."));
    }
  }

  private void update(String type, String id, String key, Object value) {
    Dictionary<String, Object> properties = stored(type, id).getProperties();
    properties.put(key, value);
    try {
      stored(type, id).update(properties);
    } catch (IOException unwritable) {
      throw new UncheckedIOException(unwritable);
    }
  }

  /** Makes edits while the engine is at work on another change, so that they all wait. */
  private void whileBusy(Runnable edits) {
    engine.change(
        profile -> {
          edits.run();
          return profile;
        });
  }

  private Configuration stored(String type, String id) {
    try {
      return admin.getFactoryConfiguration(type, id, "?");
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
