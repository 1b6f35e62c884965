package org.efferent.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Seeded faults, half for each set-up. Linear decoders stand in for the networks. */
@Execution(ExecutionMode.CONCURRENT)
@Timeout(value = 2, unit = TimeUnit.HOURS) // For runs of 100,000.
class CampaignTest {
  private static final int FAULTS = Integer.getInteger("campaign.faults", 2_000);
  private static final long SEED = Long.getLong("campaign.seed", 1);

  @TempDir Path folder;

  @Test
  void scorpiusToIlimb() throws IOException {
    Profile small =
        ProductStages.shipped(
                "scorpius-gru-ilimb",
                "source.rate.hz=500",
                "source.unit.channels=2",
                "wearer.tissue=muscle",
                "wearer.sittings=1",
                "pipeline.decoder=linear")
            .without("gru");
    run(
        small,
        "pipeline.decoder=lda",
        "pipeline.decoder=linear",
        "pose.threshold=0.6",
        "channels.select=1,2,3,4",
        "channels.select=all",
        "window.length.ms=80",
        "source.baud=2000000",
        "source.baud=3000000",
        "actuator.speed=1",
        "actuator.speed=1.25");
  }

  @Test
  void cytonToOrthosis() throws IOException {
    Profile linear =
        ProductStages.shipped("cyton-cnn-orthosis", "channels.select=1-4", "pipeline.decoder=lda")
            .without("cnn")
            .with(new Entry("efferent.decoder.lda", "other", Map.of("shrinkage", 0.5)));
    run(
        linear,
        "pipeline.decoder=other",
        "pipeline.decoder=lda",
        "agree.count=2",
        "agree.count=3",
        "channels.select=1,2,3,4",
        "channels.select=1-4",
        "window.length.ms=200",
        "source.gain=12",
        "source.gain=24",
        "actuator.speed=0.5",
        "actuator.speed=1");
  }

  private void run(Profile profile, String... swaps) throws IOException {
    Campaign campaign = new Campaign(profile, List.of(swaps), SEED, folder.resolve("model"));
    for (int fault = 0; fault < FAULTS / 2; fault++) {
      campaign.strike(fault);
    }
    System.out.printf(
        "%s: %d swaps done, %d refused; %d faults forestalled; worst ms to safe: %s%n",
        profile.entry("source").type(),
        campaign.swapsDone,
        campaign.swapsRefused,
        campaign.forestalled,
        campaign.worstMs);
    assertThat(campaign.forestalled).as("faults with no code checked").isLessThan(FAULTS / 20);
    assertThat(campaign.swapsDone).isGreaterThan(FAULTS / 20);
    assertThat(campaign.swapsRefused).isPositive();
  }
}
