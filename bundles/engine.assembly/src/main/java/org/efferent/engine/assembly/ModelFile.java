package org.efferent.engine.assembly;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.efferent.api.RefusedException;
import org.efferent.engine.json.Json;
import org.efferent.engine.profile.Profile;
import org.efferent.support.DraftFile;
import org.efferent.support.Messages;

/** A model as a zip of {@code manifest.json} and one entry of little-endian floats a tensor. */
public final class ModelFile {
  private static final String MANIFEST = "manifest.json";
  private static final int MAX_MANIFEST_BYTES = 16 << 20;
  private static final int MAX_BYTES = 512 << 20;

  private final ZipFile zip;
  private long bytesLeft = MAX_BYTES;

  /**
   * Where a model came from.
   *
   * @param stages the ids of those that were fitted
   * @param profile the one that was trained
   * @param recordings the names of those that it was trained on
   * @param created when, in ISO 8601
   * @param outputs the classes, fingers or joints that it was taught
   */
  public record Summary(
      List<String> stages,
      Profile profile,
      List<String> recordings,
      String created,
      List<String> outputs) {
    /** One that does not say what was taught. */
    public Summary(List<String> stages, Profile profile, List<String> recordings, String created) {
      this(stages, profile, recordings, created, List.of());
    }
  }

  private interface Reading<T> {
    T of(Map<String, Object> manifest, ModelFile reader) throws IOException;
  }

  private ModelFile(ZipFile zip) {
    this.zip = zip;
  }

  /** The model that a pipeline entry names, if it names one. */
  public static Model read(Wiring wiring) {
    try {
      return wiring.model().isBlank() ? Model.NONE : read(Path.of(wiring.model()));
    } catch (InvalidPathException invalid) {
      throw new RefusedException(
          "%s is not a path; name a model file", Messages.quote(wiring.model()));
    }
  }

  /** The model in a file, or a refusal that names the file. */
  public static Model read(Path file) {
    return read(file, HeapCheck.ofThisProcess());
  }

  static Model read(Path file, HeapCheck heap) {
    try {
      return open(file, (manifest, reader) -> reader.model(manifest, heap));
    } catch (RefusedException refused) {
      throw refused.in(file.toString());
    }
  }

  /** What a file's manifest says, with no tensor read. A refusal does not name the file. */
  public static Summary summary(Path file) {
    return open(file, (manifest, reader) -> Manifest.summarise(manifest));
  }

  private static <T> T open(Path file, Reading<T> reading) {
    if (!Files.isRegularFile(file)) {
      throw new RefusedException(
          "there is no such model file; check the path, or make one with efferent train");
    }
    try (ZipFile zip = new ZipFile(file.toFile())) {
      ModelFile reader = new ModelFile(zip);
      return reading.of(parse(reader.bytes(MANIFEST, MAX_MANIFEST_BYTES)), reader);
    } catch (IOException | IllegalArgumentException damaged) {
      if (!Files.isReadable(file)) {
        throw new RefusedException("permission denied; make it readable");
      }
      throw new RefusedException(
          "it is cut short, damaged or not a model (%s); copy it again, or train a new one",
          String.valueOf(damaged.getMessage()));
    }
  }

  /** Writes a model by rename, or refuses. */
  public static void write(Model model, Path file) {
    List<float[]> tensors = new ArrayList<>();
    Map<String, Object> manifest =
        Manifest.write(
            model,
            values -> {
              tensors.add(values);
              return tensorName(tensors.size() - 1);
            });
    if (tensors.stream().mapToLong(values -> 4L * values.length).sum()
        > MAX_BYTES - MAX_MANIFEST_BYTES) {
      throw tooLarge().in(file.toString());
    }
    try (DraftFile draft = new DraftFile(file)) {
      try (ZipOutputStream zip = new ZipOutputStream(draft.out())) {
        zip.setLevel(Deflater.BEST_SPEED);
        zip.putNextEntry(new ZipEntry(MANIFEST));
        zip.write(Json.write(manifest).getBytes(UTF_8));
        for (int t = 0; t < tensors.size(); t++) {
          ByteBuffer bytes = ByteBuffer.allocate(4 * tensors.get(t).length);
          bytes.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(tensors.get(t));
          zip.putNextEntry(new ZipEntry(tensorName(t)));
          zip.write(bytes.array());
        }
      }
      draft.commit();
    } catch (IOException unwritable) {
      throw Messages.unwritable(file, unwritable, "choose another path");
    }
  }

  private static String tensorName(int index) {
    return "tensors/" + index + ".f32";
  }

  private static Map<String, Object> parse(byte[] manifest) throws ZipException {
    try {
      return Json.readObject(manifest);
    } catch (RefusedException malformed) {
      throw new ZipException(MANIFEST + " is not valid JSON");
    }
  }

  /** The zip's directory gives the sizes, so one that is too large is refused unread. */
  private Model model(Map<String, Object> manifest, HeapCheck heap) throws IOException {
    long bytes =
        zip.stream()
            .filter(entry -> !entry.getName().equals(MANIFEST))
            .mapToLong(entry -> Math.min(Math.max(0, entry.getSize()), MAX_BYTES + 1L))
            .sum();
    if (bytes > bytesLeft) {
      throw tooLarge();
    }
    heap.requireRoomFor(bytes);
    return Manifest.read(manifest, this::floats);
  }

  private float[] floats(String name) throws IOException {
    byte[] bytes = bytes(name, MAX_BYTES);
    float[] values = new float[bytes.length / 4];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(values);
    for (float value : values) {
      if (!Float.isFinite(value)) {
        throw new ZipException(name + " holds " + value);
      }
    }
    return values;
  }

  private byte[] bytes(String name, int limit) throws IOException {
    ZipEntry entry = zip.getEntry(name);
    if (entry == null) {
      throw new ZipException(name + " is missing");
    }
    if (entry.getSize() < 0 || entry.getSize() > Math.min(limit, bytesLeft)) {
      throw tooLarge();
    }
    bytesLeft -= entry.getSize();
    try (InputStream in = zip.getInputStream(entry)) {
      byte[] bytes = new byte[(int) entry.getSize()];
      int count = in.readNBytes(bytes, 0, bytes.length);
      CRC32 checksum = new CRC32();
      checksum.update(bytes, 0, count);
      if (count < bytes.length || checksum.getValue() != entry.getCrc()) {
        throw new ZipException(name + " fails its checksum");
      }
      return bytes;
    }
  }

  private static RefusedException tooLarge() {
    return new RefusedException(
        "the model is beyond the limit of 512 MiB, with 16 MiB of manifest; train a smaller one");
  }
}
