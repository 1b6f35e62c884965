package org.efferent.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The same seeded faults, with each of the other amplifiers in the Cyton's place. */
@Timeout(value = 2, unit = TimeUnit.HOURS) // For runs of 100,000.
class AmplifierCampaignTest {
  private static final int FAULTS = Integer.getInteger("campaign.faults", 2_000) / 40;
  private static final long SEED = Long.getLong("campaign.seed", 1);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "trigno, sensors=1 2 3 4, upsample",
    "sessantaquattro, channels=8;rate.hz=500, highpass",
    "muovi, plus=false, ",
    "quattrocento, inputs=IN1;rate.hz=512, decimate",
    "myo, imu=false, filtered"
  })
  void toOrthosis(String type, String settings, String flag) throws IOException {
    Profile profile =
        ProductStages.shipped(
                "cyton-cnn-orthosis",
                "channels.select=1-4",
                "pipeline.decoder=lda",
                "wearer.sittings=1")
            .without("cnn")
            .with(new Entry("efferent.source." + type, "source", Map.of()));
    for (String setting : settings.split(";", -1)) {
      profile = profile.set("source." + setting.replace(' ', ','));
    }
    List<String> swaps =
        new ArrayList<>(
            List.of(
                "agree.count=2",
                "agree.count=3",
                "channels.select=1,2,3,4",
                "channels.select=1-4",
                "window.length.ms=200"));
    if (flag != null) {
      swaps.addAll(List.of("source." + flag + "=false", "source." + flag + "=true"));
    }
    Campaign campaign = new Campaign(profile, swaps, SEED, folder.resolve("model"));
    for (int fault = 0; fault < FAULTS; fault++) {
      campaign.strike(fault);
    }
    System.out.printf(
        "%s: %d faults forestalled; worst ms to safe: %s%n",
        type, campaign.forestalled, campaign.worstMs);
    assertThat(campaign.forestalled).as("faults with no code checked").isLessThan(FAULTS / 10);
    assertThat(campaign.swapsDone).isPositive();
  }
}
