package org.efferent.engine.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.efferent.api.RefusedException;
import org.efferent.engine.Event;
import org.efferent.engine.FrontEnd;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class EventsTest {
  private final Events events = new Events();
  private final List<Event> told = new ArrayList<>();
  private Profile running =
      new Profile(List.of(new Entry("lab.hand", "hand", Map.of("speed", 2.0, "password", "old"))));

  @BeforeEach
  void listen() {
    events.addListener(told::add);
  }

  @Test
  void aChangeNamesTheSettingBothValuesAndTheDoor() {
    FrontEnd.FILE.run(() -> change(running.set("hand.speed=3")));

    assertThat(told).singleElement().returns("hand.speed from 2 to 3", Event::text);
    assertThat(told.get(0).fields())
        .isEqualTo(Map.of("by", "file", "setting", "hand.speed", "from", "2", "to", "3"));
  }

  @Test
  void entriesThatComeAndGoAreChanges() {
    change(new Profile(List.of(new Entry("lab.wrist", "wrist", Map.of("axes", List.of(1, 2))))));

    assertThat(told)
        .extracting(Event::text)
        .hasSize(2)
        .first()
        .isEqualTo("wrist is lab.wrist axes=1,2");
    assertThat(told.get(1).text()).startsWith("hand is removed; it was lab.hand");
  }

  @Test
  void noPasswordIsTold() {
    change(running.set("hand.password=hunter2").set("hand.url=tcp://me:hunter2@hand/"));
    change(running.with(new Entry("lab.cloud", "cloud", Map.of("api.key", "hunter2"))));
    assertThatThrownBy(
        () ->
            events.change(
                List::of,
                () -> running,
                running,
                profile -> {
                  throw new RefusedException("hunter2 is too short");
                }));

    events.reported("p.json: hunter2 is too short");

    assertThat(told).hasSize(4);
    assertThat(told.toString()).doesNotContain("hunter2", "old").contains("@hand/", "too short");
  }

  @Test
  void aRefusedOrderIsToldAndStillRefused() {
    Runnable refuse =
        () -> {
          throw new RefusedException("the source is silent");
        };
    assertThatThrownBy(() -> FrontEnd.PAGE.run(() -> events.order("arm", refuse)))
        .isInstanceOf(RefusedException.class);
    events.order("stop", () -> {});

    assertThat(told)
        .extracting(event -> event.event() + "|" + event.text() + "|" + event.fields().get("by"))
        .containsExactly("refusal|arm: the source is silent|page", "stop||software");
  }

  private void change(Profile wanted) {
    events.change(List::of, () -> running, wanted, profile -> running = profile);
  }
}
