package org.efferent.campaign;

import static java.util.Map.entry;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.efferent.api.Stage;
import org.efferent.control.Agree;
import org.efferent.control.Grasps;
import org.efferent.control.Pose;
import org.efferent.control.Reject;
import org.efferent.control.Vote;
import org.efferent.decoder.classic.Lda;
import org.efferent.decoder.classic.Ridge;
import org.efferent.decoder.gesture.Dtw;
import org.efferent.decoder.neural.cnn.Cnn;
import org.efferent.decoder.neural.lstm.Lstm;
import org.efferent.dsp.Channels;
import org.efferent.dsp.Scale;
import org.efferent.dsp.Window;
import org.efferent.dsp.feature.Features;
import org.efferent.dsp.filter.Butterworth;
import org.efferent.dsp.filter.Decimate;
import org.efferent.dsp.filter.Notch;
import org.efferent.dsp.projection.Pca;
import org.efferent.dsp.projection.Spiral;
import org.efferent.dsp.segmentation.Onset;
import org.efferent.dsp.spectrum.Stft;
import org.efferent.engine.config.PipelineType;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.profile.ProfileFile;
import org.efferent.serial.EmulatedDevice;
import org.efferent.simulation.SimulatedSource;
import org.efferent.simulation.arm.ArmSource;
import org.efferent.simulation.devices.ilimb.EmulatedIlimb;
import org.efferent.simulation.devices.maestro.EmulatedMaestro;
import org.efferent.training.djl.CnnArchitecture;
import org.efferent.training.djl.DjlGradients;
import org.efferent.training.djl.LstmArchitecture;

/** The product's stages and profiles, with no framework to find them. */
final class ProductStages {
  private ProductStages() {}

  static Map<String, Stage<?>> processing() {
    return Map.ofEntries(
        entry(Profile.PIPELINE, new PipelineType()),
        entry("efferent.source.simulated", new SimulatedSource()),
        entry("efferent.source.arm", new ArmSource()),
        entry("efferent.dsp.channels", new Channels()),
        entry("efferent.dsp.decimate", new Decimate()),
        entry("efferent.dsp.butterworth", new Butterworth()),
        entry("efferent.dsp.notch", new Notch()),
        entry("efferent.dsp.window", new Window()),
        entry("efferent.dsp.features", new Features()),
        entry("efferent.dsp.scale", new Scale()),
        entry("efferent.decoder.lda", new Lda()),
        entry("efferent.decoder.ridge", new Ridge()),
        entry("efferent.dsp.stft", new Stft()),
        entry("efferent.dsp.pca", new Pca()),
        entry("efferent.dsp.spiral", new Spiral()),
        entry("efferent.decoder.cnn", new Cnn(new DjlGradients(List.of(new CnnArchitecture())))),
        entry("efferent.dsp.onset", new Onset()),
        entry("efferent.decoder.dtw", new Dtw()),
        entry("efferent.decoder.lstm", new Lstm(new DjlGradients(List.of(new LstmArchitecture())))),
        entry("efferent.control.agree", new Agree()),
        entry("efferent.control.grasps", new Grasps()),
        entry("efferent.control.reject", new Reject()),
        entry("efferent.control.vote", new Vote()),
        entry("efferent.control.pose", new Pose()));
  }

  /** A shipped profile with some settings changed. */
  static Profile shipped(String name, String... assignments) {
    Path checkout = Path.of(System.getProperty("efferent.checkout"));
    Profile profile = ProfileFile.read(checkout.resolve("configs/" + name + ".json"));
    for (String assignment : assignments) {
      profile = profile.set(assignment);
    }
    return profile;
  }

  static double[] pose(EmulatedDevice actuator) {
    return actuator instanceof EmulatedMaestro maestro
        ? IntStream.range(0, 6).mapToDouble(maestro::pulseUs).toArray()
        : IntStream.range(0, 5).mapToDouble(((EmulatedIlimb) actuator)::finger).toArray();
  }
}
