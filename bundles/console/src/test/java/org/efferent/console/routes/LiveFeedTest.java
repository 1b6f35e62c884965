package org.efferent.console.routes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.efferent.lab.monitor.Monitor;
import org.junit.jupiter.api.Test;

class LiveFeedTest implements Monitor {
  private final List<String> asked = new ArrayList<>();

  @Test
  void eachColumnIsSentOnceAndTheSlowPartsLessOften() {
    List<Map<String, Object>> updates =
        Stream.generate(new LiveFeed(this, 37, 100)::next).limit(8).toList();
    assertThat(asked).startsWith("32 from 100", "spectrum 37", "32 from 107", "32 from 114");
    assertThat(updates.get(0)).containsOnlyKeys("frame", "traces", "spectrum", "electrodes");
    assertThat(updates.get(1)).containsOnlyKeys("frame", "traces");
    assertThat(updates.get(4)).containsOnlyKeys("frame", "traces", "spectrum");
  }

  @Override
  public Frame frame() {
    return new Frame(Map.of(), null, null, null);
  }

  @Override
  public Traces traces(int first, long since) {
    asked.add(first + " from " + since);
    return new Traces("a", 1000, 64, 0.01, since + 7, List.of());
  }

  @Override
  public List<Electrode> electrodes() {
    return List.of();
  }

  @Override
  public Spectrum spectrum(int channel) {
    asked.add("spectrum " + channel);
    return new Spectrum(1, List.of());
  }
}
