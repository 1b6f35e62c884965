package org.efferent.console.webconsole;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.efferent.api.RefusedException;
import org.efferent.engine.Engine;
import org.efferent.engine.FrontEnd;
import org.efferent.engine.Increase;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.efferent.support.Messages;

/** Puts into effect what was edited in a stage's form, and no more. */
final class StageForms {
  private static final int MAX_READINGS = 1024;

  private final Engine engine;
  private final Catalog catalog;
  private final Map<OpenedForm, Entry> readings = new LinkedHashMap<>();

  private record OpenedForm(String client, String pid) {}

  /** Ends a change that its user must agree to first. */
  private static final class ConsentNeeded extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private final transient List<String> raises;

    ConsentNeeded(List<String> raises) {
      this.raises = raises;
    }
  }

  StageForms(Engine engine, Catalog catalog) {
    this.engine = engine;
    this.catalog = catalog;
  }

  /** Whether a PID is a stage's, even one that has left the profile since its form was opened. */
  boolean isStage(String pid) {
    return find(engine.profile(), pid).isPresent()
        || (pid.contains("~") && catalog.find(pid.split("~", 2)[0]).isPresent());
  }

  /** A client is reading a form. If it posts one back without our script, this is what it saw. */
  void opened(String client, String pid) {
    synchronized (readings) {
      find(engine.profile(), pid)
          .ifPresent(entry -> readings.put(new OpenedForm(client, pid), entry));
      if (readings.size() > MAX_READINGS) {
        readings.remove(readings.keySet().iterator().next());
      }
    }
  }

  /**
   * Applies a form or refuses it, unless it must ask first.
   *
   * @return the increases that its user has yet to agree to; empty if it took effect
   */
  List<String> save(String client, String pid, SavedForm form) {
    OpenedForm reading = new OpenedForm(client, pid);
    Optional<Entry> read;
    synchronized (readings) {
      read = Optional.ofNullable(readings.get(reading));
    }
    try {
      FrontEnd.FELIX_FORM.run(() -> engine.change(profile -> edit(profile, pid, form, read)));
    } catch (ConsentNeeded needed) {
      return needed.raises;
    }
    synchronized (readings) {
      readings.remove(reading);
    }
    return List.of();
  }

  /** Runs within the change, so that the values agreed to are those that it goes from and to. */
  private Profile edit(Profile profile, String pid, SavedForm form, Optional<Entry> read) {
    Entry entry =
        find(profile, pid)
            .orElseThrow(
                () ->
                    new RefusedException(
                        "%s is not in the profile; reload the page, or add it with PUT"
                            + " /api/config/{id}",
                        Messages.quote(pid)));
    Profile next = profile.with(form.applyTo(entry, catalog.type(entry.type()), read));
    if (form.isFromPage()) {
      List<String> raises = engine.increases(next).stream().map(Increase::sentence).toList();
      if (!form.agreed().containsAll(raises)) {
        throw new ConsentNeeded(raises);
      }
    }
    return next;
  }

  /** A configuration that was added with no name has a dot in place of the tilde. */
  static Optional<Entry> find(Profile profile, String pid) {
    return profile.entries().stream()
        .filter(entry -> pid.equals(entry.pid()) || pid.equals(entry.type() + "." + entry.id()))
        .findFirst();
  }
}
