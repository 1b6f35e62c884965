package org.efferent.lab.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.efferent.api.Clock;
import org.efferent.api.RefusedException;
import org.efferent.engine.Cue;
import org.efferent.engine.Engine;
import org.efferent.engine.Status;
import org.efferent.engine.Tap;
import org.efferent.engine.assembly.Branches;
import org.efferent.engine.assembly.Model;
import org.efferent.engine.assembly.ModelFile;
import org.efferent.engine.profile.Profile;
import org.efferent.lab.Floor;
import org.efferent.support.Messages;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Compares the decoders of the engine's pipeline. */
@Component
public final class LiveComparison implements Comparison {
  private final Engine engine;
  private final Scoreboard scores = new Scoreboard();
  private final ComparisonCues cues;
  private final List<Tap> taps;
  private volatile Promotion last = Promotion.NONE;

  private record Promotion(String from, String to) {
    static final Promotion NONE = new Promotion("", "");
  }

  /** Called by the framework. */
  @Activate
  public LiveComparison(@Reference Engine engine, @Reference Floor floor) {
    this.engine = engine;
    cues = new ComparisonCues(floor, Clock.SYSTEM, engine::cue);
    taps = List.of(engine.observe(scores), engine.observe(cues));
  }

  @Deactivate
  void deactivate() {
    taps.forEach(Tap::close);
  }

  @Override
  public Standings standings() {
    Status status = engine.status();
    Profile profile = scores.profile();
    List<Contender> decoders = new ArrayList<>();
    List<String> ready = new ArrayList<>(status.decoders());
    if (ready.remove(status.decoder())) {
      decoders.add(contender(profile, status.decoder(), 1, ""));
      status
          .shadows()
          .forEach(
              (id, shadow) ->
                  decoders.add(contender(profile, id, shadow.agreement(), shadow.reason())));
    }
    ready.removeAll(status.shadows().keySet());
    return new Standings(
        decoders,
        ready,
        previous(status),
        scores.seconds(),
        scores.sharedSeconds(),
        repertoire().stream().map(Cue::label).toList(),
        cues.prompt(),
        cues.rival());
  }

  private Contender contender(Profile profile, String id, double agreement, String reason) {
    boolean isShadow = profile.find(id).isPresent() && !id.equals(Branches.inUse(profile));
    return new Contender(
        id,
        ShadowEdits.modelOf(profile, id),
        agreement,
        reason,
        scores.outputsOf(id),
        scores.scoreOf(id),
        scores.secondsOf(id),
        scores.sharedScoreOf(id),
        scores.agreementOf(id),
        isShadow ? PromotionWarnings.of(profile, id, cues.rival()) : List.of());
  }

  @Override
  public void add(String id) {
    engine.change(profile -> ShadowEdits.add(profile, id));
  }

  @Override
  public void add(Path file) {
    Model model = ModelFile.read(file);
    engine.change(
        profile ->
            ShadowEdits.add(profile, file, model.profile(), id -> model.find(id).isPresent()));
  }

  @Override
  public void remove(String id) {
    engine.change(profile -> ShadowEdits.remove(profile, id));
  }

  @Override
  public synchronized void promote(String id) {
    String from = Branches.inUse(engine.profile());
    engine.change(profile -> ShadowEdits.promote(profile, id));
    last = new Promotion(from, id);
  }

  @Override
  public synchronized void goBack() {
    String previous = previous(engine.status());
    if (previous.isEmpty()) {
      throw new RefusedException("there is no promotion to undo; promote a shadow instead");
    }
    promote(previous);
    last = Promotion.NONE;
  }

  private String previous(Status status) {
    Promotion made = last;
    return made.to().equals(status.decoder()) && status.shadows().containsKey(made.from())
        ? made.from()
        : "";
  }

  @Override
  public void reset() {
    scores.reset();
  }

  @Override
  public void cue(String gesture) {
    List<Cue> all = cueable();
    List<String> names = all.stream().map(Cue::label).toList();
    if (!names.contains(gesture)) {
      throw new RefusedException(
          "the decoder gives no %s; %s", Messages.quote(gesture), Messages.suggest(gesture, names));
    }
    cues.start(List.of(all.get(names.indexOf(gesture))));
  }

  @Override
  public void cueRound() {
    cues.start(cueable());
  }

  @Override
  public void endCues() {
    cues.end();
  }

  private List<Cue> cueable() {
    List<Cue> all = repertoire();
    if (all.isEmpty()) {
      throw new RefusedException("no decoder is deciding; calibrate one, or check the source");
    }
    return all;
  }

  private List<Cue> repertoire() {
    return scores.decisions().map(ComparisonCues::repertoire).orElse(List.of());
  }
}
