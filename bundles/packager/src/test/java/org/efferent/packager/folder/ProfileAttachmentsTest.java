package org.efferent.packager.folder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProfileAttachmentsTest {
  private static final String MODEL =
      "../decoder.onnx/src/test/resources/models/torch-default.onnx";

  @Test
  void anOnnxModelsWeightsStayBesideItUnderTheirOwnName(@TempDir Path folder) throws IOException {
    Profile profile =
        new Profile(
            List.of(
                new Entry("efferent.decoder.onnx", "mine", Map.of("file", MODEL)),
                new Entry(Profile.PIPELINE, "pipeline", Map.of("decoder", "mine"))));
    try (PackageDraft draft = new PackageDraft(folder.resolve("out"))) {
      Profile packaged = ProfileAttachments.copyTo(draft, profile);

      assertThat(packaged.find("mine").orElseThrow().settings())
          .containsEntry("file", "files/1/torch-default.onnx");
      assertThat(draft.folder().resolve("files/1/torch-default.onnx.data"))
          .hasSameBinaryContentAs(Path.of(MODEL + ".data"));
    }
  }
}
