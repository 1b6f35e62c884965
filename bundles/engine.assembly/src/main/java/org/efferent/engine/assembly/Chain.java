package org.efferent.engine.assembly;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.efferent.api.Adaptive;
import org.efferent.api.Block;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.Sink;
import org.efferent.api.training.Parameters;
import org.efferent.engine.Status.StageStatus;
import org.efferent.engine.electrodes.ElectrodeBaseline;
import org.jspecify.annotations.Nullable;

/** Open stages, each feeding the next. Training, decoding and live use all run one of these. */
public final class Chain implements AutoCloseable {
  private static final Runnable[] NO_COPIERS = {};
  private static final Set<Kind> DECISIONS =
      Set.of(Kind.CLASSES, Kind.ACTIVATIONS, Kind.TRAJECTORY);

  private final List<Link> links = new ArrayList<>();
  private Lineage lineage;
  private ElectrodeBaseline baseline = ElectrodeBaseline.NONE;
  private @Nullable Supervisor supervisor;
  private Sink end = block -> {};
  private volatile int working = -1;
  private long turnedNanos;

  /** What last reached the stage that gives commands, if there is one. */
  private @Nullable LastDecision decided;

  /** Brings each stage's share of an earlier chain's last decision up to date, once. */
  private Runnable[] copiers = NO_COPIERS;

  private Chain(Lineage input) {
    lineage = input;
  }

  /** Opens stages with fresh state, or refuses, naming the first that cannot take its input. */
  public static Chain open(List<Part> parts, Lineage input, Model model) {
    Chain chain = new Chain(input);
    try {
      parts.forEach(part -> chain.append(part, model));
      return chain;
    } catch (RuntimeException refused) {
      chain.close();
      throw refused;
    }
  }

  /** The same for stages that take a source's samples, behind a {@link Supervisor}. */
  public static Chain supervised(List<Part> parts, Signal samples, Model model, Wiring wiring) {
    Chain chain = open(parts, Lineage.of(samples), model);
    try {
      chain.supervisor =
          new SupervisedLinks(chain, chain.links).supervise(samples, chain.baseline, wiring);
      return chain;
    } catch (RuntimeException refused) {
      chain.close();
      throw refused;
    }
  }

  /** What stands ahead of these stages, which must have been opened behind one. */
  public Supervisor supervisor() {
    return requireNonNull(supervisor);
  }

  /** Whether any stage learns in use. */
  public boolean adapts() {
    return links.stream().anyMatch(link -> link.learnt != null);
  }

  /** Has stages that have not yet run obey these orders from now on. */
  public void obey(AdaptationOrders orders) {
    supervisor().obey(orders);
    for (Link link : links) {
      if (link.learnt != null) {
        link.learnt.begin(orders);
      }
    }
  }

  /** The adaptive stages' states, each by a digest of the source and all that led to it. */
  public Map<String, LearntState> learntStates(String source) {
    Map<String, LearntState> states = new LinkedHashMap<>();
    for (Link link : links) {
      if (link.learnt != null) {
        StageFingerprint fingerprint = new StageFingerprint(source);
        links.subList(0, link.index + 1).forEach(l -> fingerprint.add(l.part, l.parameters));
        states.put(fingerprint.hex(), link.learnt);
      }
    }
    return states;
  }

  /** Goes on from what was known of the signal ahead of earlier stages. It allocates nothing. */
  public void followSignal(Chain earlier) {
    supervisor().follow(earlier.supervisor());
  }

  private void append(Part part, Model model) {
    Signal input = lineage.signal();
    Link link;
    if (part.isTrainable()) {
      Fitted fitted;
      String warning;
      try {
        fitted = model.fitted(part.id());
        warning = fitted.check(part, lineage);
      } catch (RefusedException refused) {
        throw refused.in(part.id());
      }
      baseline = fitted.baseline();
      Parameters parameters = fitted.parameters();
      link = new Link(part, lineage, parameters, part.open(input, parameters), warning);
    } else {
      link = new Link(part, lineage, null, part.open(input), "");
    }
    links.add(link);
    decided = link.commands ? link.decision : decided;
    lineage = lineage.through(part, link.processor.output());
  }

  /** Describes what comes out. */
  public Signal output() {
    return lineage.signal();
  }

  /** How what comes out came to be. */
  public Lineage lineage() {
    return lineage;
  }

  /** How what reaches the last stage came to be. */
  public Lineage lastInput() {
    return links.get(links.size() - 1).input;
  }

  /** Whether the first stage uses an input channel. */
  public boolean uses(int channel) {
    return links.isEmpty() || links.get(0).processor.uses(channel);
  }

  /**
   * Runs a block through every stage. If one throws, or gives a value that is not finite, the
   * refusal names it.
   */
  public void process(Block in, Sink out) {
    end = out;
    for (Runnable copier : copiers) {
      copier.run();
    }
    copiers = NO_COPIERS;
    try {
      if (supervisor == null) {
        feed(0, in);
      } else {
        supervisor.process(in);
      }
    } catch (RuntimeException | Error thrown) {
      if (working < 0) {
        throw thrown;
      }
      throw links.get(working).part.failure(thrown);
    } finally {
      working = -1;
    }
  }

  /** Tells each stage in turn that the stream has ended. */
  public void finish(Sink out) {
    end = out;
    links.forEach(link -> link.processor.finish(link));
  }

  void feed(int index, Block block) {
    if (index == links.size()) {
      turnTo(-1);
      end.accept(block);
    } else {
      Link link = links.get(index);
      turnTo(index);
      link.frames += block.size();
      link.begin(block);
      if (link.zeroer != null && supervisor().leavesOut()) {
        link.zeroer.process(link.processor, block, link);
      } else {
        link.processor.process(block, link);
      }
    }
    turnTo(index - 1);
  }

  /** Charges the time since the last turn to the stage that was at work. */
  void turnTo(int index) {
    long now = System.nanoTime();
    if (working >= 0) {
      links.get(working).spentNanos += now - turnedNanos;
    }
    turnedNanos = now;
    working = index;
  }

  /** Passes the strength that another chain's stages measure, or NaN, to each of these. */
  public void hearStrength(Chain measuring) {
    float strength = Float.NaN;
    for (int i = 0; i < measuring.links.size() && Float.isNaN(strength); i++) {
      strength = measuring.links.get(i).processor.strength();
    }
    for (int i = 0; i < links.size(); i++) {
      links.get(i).processor.hearStrength(strength);
    }
  }

  /** Tells each stage that every frame will be a gesture. */
  public void expectGestures() {
    links.forEach(link -> link.processor.expectGestures());
  }

  /** Tells each stage that its commands have not been followed. */
  public void interrupted() {
    for (int i = 0; i < links.size(); i++) {
      links.get(i).processor.interrupted();
    }
  }

  /** The id of the stage at work, or an empty string. Any thread may ask. */
  public String working() {
    int index = working;
    return index < 0 ? "" : links.get(index).part.id();
  }

  /** How many stages from the start are the same as another chain's, and see the same input. */
  public int sharedStart(Chain other) {
    int shared = 0;
    while (shared < Math.min(links.size(), other.links.size())
        && links.get(shared).matches(other.links.get(shared))) {
      shared++;
    }
    return shared;
  }

  /** For each stage, the index of the same stage with the same input in another chain, or -1. */
  public int[] twinsIn(Chain other) {
    return links.stream()
        .mapToInt(
            link ->
                other.links.stream().filter(link::matches).mapToInt(t -> t.index).max().orElse(-1))
        .toArray();
  }

  /** For each stage, the index of that of the same id and type in another chain, or -1. */
  public int[] namesakesIn(Chain other) {
    List<String> theirs = other.links.stream().map(Link::pid).toList();
    return links.stream().map(Link::pid).mapToInt(theirs::indexOf).toArray();
  }

  /** Gives a stage its namesake, whose place it takes. It allocates nothing. */
  public void takeOver(int index, Chain other, int namesake) {
    links.get(index).processor.takeOver(other.links.get(namesake).processor);
  }

  /**
   * Has these control stages go on from the last decision that an earlier chain turned into a
   * command. It calls none of that chain's stages, so they may have failed or hung.
   */
  public void succeed(Chain earlier) {
    LastDecision last = earlier.decided;
    if (last == null) {
      return;
    }
    List<Runnable> all = new ArrayList<>();
    for (Link link : links) {
      if (link.decision != null) {
        all.add(link.decision.copierFrom(last));
        link.resumes = true;
      }
    }
    // Once now as well, in case these stages are replaced before they have run.
    all.forEach(Runnable::run);
    copiers = all.toArray(Runnable[]::new);
  }

  /** Trades a stage's processor, and so its state, for that of its twin. It allocates nothing. */
  public void trade(int index, Chain other, int twin) {
    Processor theirs = other.links.get(twin).processor;
    other.links.get(twin).processor = links.get(index).processor;
    links.get(index).processor = theirs;
    LearntState learnt = other.links.get(twin).learnt;
    other.links.get(twin).learnt = links.get(index).learnt;
    links.get(index).learnt = learnt;
    links.get(index).resumes &= other.links.get(twin).resumes;
  }

  /** How the input differs, harmlessly, from what the stages were trained on. */
  public List<String> warnings() {
    return links.stream()
        .filter(link -> !link.warning.isEmpty())
        .map(link -> link.part.id() + ": " + link.warning)
        .toList();
  }

  /** Each stage with its output and notes, under the given status. */
  public List<StageStatus> describe(String status) {
    return links.stream().map(link -> link.describe(status)).toList();
  }

  /** Closes every stage, whatever any of them throws. */
  @Override
  public void close() {
    for (Link link : links) {
      try {
        link.processor.close();
      } catch (RuntimeException | Error ignored) {
        // The stage is being dropped, and the others still need closing.
      }
    }
  }

  /** One stage, which is also the sink for its own output. */
  final class Link implements Sink {
    private final int index = links.size();
    final Part part;
    final Lineage input;
    private final @Nullable Parameters parameters;
    private final String warning;
    private final int rowWidth;
    private final boolean commands;
    private final @Nullable LastDecision decision;
    Processor processor;
    @Nullable LearntState learnt;
    @Nullable LeftOutZeroer zeroer;
    private boolean resumes;

    // Read by any thread, for a figure that need not be exact.
    private long frames;
    private long spentNanos;

    Link(
        Part part,
        Lineage input,
        @Nullable Parameters parameters,
        Processor processor,
        String warning) {
      this.part = part;
      this.input = input;
      this.parameters = parameters;
      this.processor = processor;
      this.warning = warning;
      learnt = processor instanceof Adaptive adaptive ? new LearntState(adaptive) : null;
      rowWidth = processor.output().width() / processor.output().rows();
      boolean decides = DECISIONS.contains(input.signal().kind());
      decision = decides ? new LastDecision(input.signal()) : null;
      commands = decides && processor.output().kind() == Kind.COMMAND;
    }

    String pid() {
      return part.type().name() + "~" + part.id();
    }

    /** Comes before each block that the stage is given. */
    void begin(Block in) {
      if (decision == null) {
        return;
      }
      if (resumes) {
        resumes = false;
        processor.resumeFrom(decision.values());
      }
      if (commands && in.size() > 0) {
        decision.note(in.frame(in.size() - 1));
      }
    }

    @Override
    public void accept(Block output) {
      requireFinite(output);
      feed(index + 1, output);
    }

    /** A later stage might turn a NaN into a decision that looks sound, so none gets that far. */
    private void requireFinite(Block output) {
      for (int i = 0; i < output.size(); i++) {
        float[] frame = output.frame(i);
        for (int v = 0, inUse = output.rows(i) * rowWidth; v < inUse; v++) {
          if (!Float.isFinite(frame[v])) {
            throw new RefusedException(
                "it gave %s; train it again, or use another stage", frame[v]);
          }
        }
      }
    }

    @SuppressWarnings("ReferenceEquality") // Parameters are the same only from the same model.
    boolean matches(Link other) {
      return part.equals(other.part)
          && parameters == other.parameters
          && input.signal().equals(other.input.signal());
    }

    StageStatus describe(String status) {
      String reason =
          Stream.of(warning, processor.note())
              .filter(text -> !text.isEmpty())
              .collect(Collectors.joining("; "));
      double share = frames == 0 ? 0 : spentNanos / 1e9 / (frames / input.signal().rateHz());
      Map<String, Object> details = new LinkedHashMap<>(processor.details());
      if (frames > 0) {
        details.put("cpuShare", Math.round(share * 1e6) / 1e6);
      }
      if (processor instanceof Adaptive adaptive) {
        details.put("fit", adaptive.fit());
      }
      return new StageStatus(
          part.id(), part.type().name(), status, reason, processor.output().toString(), details);
    }
  }
}
