package org.efferent.engine.assembly;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.efferent.api.Channel;
import org.efferent.api.Kind;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Tensor;
import org.efferent.engine.electrodes.ElectrodeBaseline;
import org.efferent.engine.json.Json;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.ProfileFile;

/**
 * The JSON that describes a model. Every key is spelt out here, so that renaming something in the
 * code cannot change the format. Malformed JSON is an {@link IllegalArgumentException}.
 */
final class Manifest {
  private static final String FORMAT = "efferent-model";
  private static final int VERSION = 1;

  private Manifest() {}

  /** Loads the values of a tensor that the manifest names. */
  interface Tensors {
    float[] load(String entry) throws IOException;
  }

  static Map<String, Object> write(Model model, Function<float[], String> store) {
    return object(
        "format", FORMAT,
        "version", VERSION,
        "created", model.created(),
        "recordings", model.recordings(),
        "profile", Json.readObject(ProfileFile.format(model.profile()).getBytes(UTF_8)),
        "stages", model.stages().stream().map(stage -> write(stage, store)).toList());
  }

  private static Map<String, Object> write(Fitted fitted, Function<float[], String> store) {
    Map<String, Object> tensors = new TreeMap<>();
    fitted
        .parameters()
        .tensors()
        .forEach(
            (name, t) ->
                tensors.put(name, object("shape", t.shape(), "entry", store.apply(t.values()))));
    return object(
        "stage", write(fitted.stage()),
        "electrodes", write(fitted.electrodes()),
        "sampleRateHz", fitted.sampleRateHz(),
        "upstream", fitted.upstream().stream().map(Manifest::write).toList(),
        "input", write(fitted.input()),
        "outputs", write(fitted.parameters().truth()),
        "texts", fitted.parameters().texts(),
        "tensors", tensors,
        "baseline", write(fitted.baseline()));
  }

  private static Map<String, Object> write(ElectrodeBaseline baseline) {
    List<?> electrodes =
        baseline.electrodes().stream()
            .map(
                e ->
                    object(
                        "restPower",
                        e.restPower(),
                        "humPower",
                        e.humPower(),
                        "humShare",
                        e.humShare()))
            .toList();
    return object(
        "electrodes", electrodes,
        "aloneRatio", baseline.aloneRatio(),
        "restCeiling", baseline.restCeiling());
  }

  private static Map<String, Object> write(Entry entry) {
    return object("type", entry.type(), "id", entry.id(), "settings", entry.settings());
  }

  private static Map<String, Object> write(Signal signal) {
    List<?> channels =
        signal.channels().stream()
            .map(c -> object("name", c.name(), "unit", c.unit(), "low", c.low(), "high", c.high()))
            .toList();
    return object(
        "kind", signal.kind().name().toLowerCase(Locale.ROOT),
        "rateHz", signal.rateHz(),
        "rowRateHz", signal.rowRateHz(),
        "shape", signal.shape(),
        "channels", channels);
  }

  private static Node checked(Map<String, Object> json) {
    Node root = new Node(json);
    if (!root.get("format").text().equals(FORMAT)) {
      throw new IllegalArgumentException("its format is not " + FORMAT);
    }
    if (root.get("version").whole() != VERSION) {
      throw new RefusedException(
          "the model has format version %d, and this Efferent reads version %d; update Efferent",
          root.get("version").whole(), VERSION);
    }
    return root;
  }

  static ModelFile.Summary summarise(Map<String, Object> json) {
    Node root = checked(json);
    return new ModelFile.Summary(
        root.get("stages").list(stage -> stage.get("stage").get("id").text()),
        ProfileFile.parse(Json.write(root.get("profile").value()).getBytes(UTF_8)),
        root.get("recordings").list(Node::text),
        root.get("created").text(),
        root.get("stages").list(stage -> signal(stage.get("outputs")).names()).stream()
            .flatMap(List::stream)
            .distinct()
            .toList());
  }

  static Model read(Map<String, Object> json, Tensors tensors) throws IOException {
    Node root = checked(json);
    List<Fitted> stages = new ArrayList<>();
    for (Node stage : root.get("stages").list(node -> node)) {
      stages.add(fitted(stage, tensors));
    }
    ModelFile.Summary summary = summarise(json);
    return new Model(
        List.copyOf(stages), summary.profile(), summary.recordings(), summary.created());
  }

  private static Fitted fitted(Node json, Tensors store) throws IOException {
    Map<String, Tensor> tensors = new TreeMap<>();
    for (Map.Entry<String, Node> named : json.get("tensors").map(node -> node).entrySet()) {
      Node tensor = named.getValue();
      float[] values = store.load(tensor.get("entry").text());
      tensors.put(named.getKey(), new Tensor(tensor.get("shape").list(Node::whole), values));
    }
    return new Fitted(
        entry(json.get("stage")),
        signal(json.get("electrodes")),
        json.get("sampleRateHz").number(),
        json.get("upstream").list(Manifest::entry),
        signal(json.get("input")),
        new Parameters(signal(json.get("outputs")), tensors, json.get("texts").map(Node::text)),
        json.has("baseline") ? baseline(json.get("baseline")) : ElectrodeBaseline.NONE);
  }

  private static ElectrodeBaseline baseline(Node json) {
    return new ElectrodeBaseline(
        json.get("electrodes")
            .list(
                e ->
                    new ElectrodeBaseline.Usual(
                        e.get("restPower").number(),
                        e.get("humPower").number(),
                        e.get("humShare").number())),
        json.get("aloneRatio").number(),
        json.get("restCeiling").number());
  }

  private static Entry entry(Node json) {
    return new Entry(
        json.get("type").text(), json.get("id").text(), json.get("settings").map(Node::value));
  }

  private static Signal signal(Node json) {
    return new Signal(
        Kind.valueOf(json.get("kind").text().toUpperCase(Locale.ROOT)),
        json.get("rateHz").number(),
        json.get("shape").list(Node::whole),
        json.get("channels").list(Manifest::channel),
        json.get("rowRateHz").number());
  }

  private static Channel channel(Node json) {
    return new Channel(
        json.get("name").text(),
        json.get("unit").text(),
        (float) json.get("low").number(),
        (float) json.get("high").number());
  }

  private static Map<String, Object> object(Object... keysAndValues) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      object.put(keysAndValues[i].toString(), keysAndValues[i + 1]);
    }
    return object;
  }

  /** A JSON value that must be what it is asked to be. */
  private record Node(Object value) {
    Node get(String key) {
      Object field = value instanceof Map<?, ?> fields ? fields.get(key) : null;
      if (field == null) {
        throw new IllegalArgumentException("its manifest lacks " + key);
      }
      return new Node(field);
    }

    boolean has(String key) {
      return value instanceof Map<?, ?> fields && fields.containsKey(key);
    }

    String text() {
      return value.toString();
    }

    double number() {
      return Double.parseDouble(text());
    }

    int whole() {
      return Integer.parseInt(text());
    }

    <T> List<T> list(Function<Node, T> read) {
      if (!(value instanceof List<?> items)) {
        throw new IllegalArgumentException("its manifest lacks a list");
      }
      return items.stream().map(item -> read.apply(new Node(item))).toList();
    }

    <T> Map<String, T> map(Function<Node, T> read) {
      if (!(value instanceof Map<?, ?> fields)) {
        throw new IllegalArgumentException("its manifest lacks an object");
      }
      Map<String, T> map = new LinkedHashMap<>();
      fields.forEach((key, field) -> map.put(key.toString(), read.apply(new Node(field))));
      return map;
    }
  }
}
