package org.efferent.packager.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.efferent.lab.editing.PackageFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackageDraftTest {
  @TempDir Path root;

  @Test
  void itReplacesAnEmptyFolderOrAPackage() throws IOException {
    Path out = Files.createDirectory(root.resolve("out"));
    pack(out, "files/old");
    pack(out, "files/new");
    assertThat(out.resolve("files/old")).doesNotExist();
    // The SHA-256 of "abc", from FIPS 180-2.
    assertThat(Files.readAllLines(out.resolve("manifest.txt")))
        .contains("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad  files/new");
    assertThat(root.toFile().list()).containsExactly("out");
  }

  @Test
  void itReplacesNothingElse() throws IOException {
    Path out = root.resolve("out");
    pack(out, "files/model");
    Path take = Files.writeString(out.resolve("files/take.xdf"), "precious");
    for (Path place : List.of(out, take, root)) {
      assertThatThrownBy(() -> pack(place, "files/model")).hasMessageContaining("would be lost");
    }
    assertThat(take).hasContent("precious");
  }

  @Test
  void anEditedProfileIsNotReplaced() throws IOException {
    Path out = root.resolve("out");
    pack(out, "original.json");
    Files.writeString(out.resolve("profile.json"), "abc");
    pack(out, "original.json");
    Path profile = Files.writeString(out.resolve("profile.json"), "a lower limit");
    assertThatThrownBy(() -> pack(out, "original.json")).hasMessageContaining("has been edited");
    assertThat(profile).hasContent("a lower limit");
  }

  @Test
  void namedFilesComeAlongAndAnAbandonedDraftGoes() throws IOException {
    Path onnx = Files.writeString(root.resolve("my net.onnx"), "net");
    Profile profile =
        new Profile(
            List.of(
                new Entry("test.net", "net", Map.of("weights", onnx.toString(), "gain", "0.5")),
                new Entry("efferent.source.simulated", "wearer", Map.of()),
                new Entry(Profile.PIPELINE, "pipeline", Map.of())));
    try (PackageDraft draft = new PackageDraft(root.resolve("out"))) {
      Profile packaged =
          ProfileAttachments.copyTo(draft, ProfileAttachments.withoutWearer(profile));
      assertThat(packaged.find("wearer")).isEmpty();
      Map<String, Object> net =
          new PackageFolder(draft.folder()).anchor(packaged).entry("net").settings();
      assertThat(net).containsEntry("gain", "0.5");
      assertThat(Path.of(String.valueOf(net.get("weights"))))
          .startsWith(draft.folder())
          .hasContent("net");
    }
    assertThat(root.toFile().list()).containsExactly("my net.onnx");
  }

  @Test
  void anotherPlatformsNativesAreRefusedWithTheFix() throws IOException {
    Files.createFile(Files.createDirectory(root.resolve("pytorch")).resolve("a-linux-x86_64.jar"));
    try (PackageDraft draft = new PackageDraft(root.resolve("out"))) {
      assertThatThrownBy(() -> NativeLibraries.of(root, "linux-aarch64").copyTo(draft, false))
          .hasMessageContaining("-Defferent.natives");
    }
  }

  @Test
  void theUnitQuotesItsPathAndDoesNotArm() throws IOException {
    assertThat(SystemdUnit.text("emg", Path.of("/opt/my \"arm\" 100% $x")).lines())
        .filteredOn(line -> line.startsWith("Exec"))
        .containsExactly("ExecStart=/bin/sh \"/opt/my \\\"arm\\\" 100%% $$x/efferent\"");
  }

  private static void pack(Path out, String file) throws IOException {
    try (PackageDraft draft = new PackageDraft(out)) {
      draft.write(file, "abc");
      draft.seal(List.of());
      draft.commit();
    }
  }
}
