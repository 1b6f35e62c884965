package org.efferent.console.wearer;

import jakarta.servlet.http.HttpServletResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.efferent.api.RefusedException;
import org.efferent.console.http.ApiRequest;
import org.efferent.console.http.ApiRoute;
import org.efferent.console.http.HttpFailure;
import org.efferent.console.http.RequestFields;
import org.efferent.console.http.RouteGroup;
import org.efferent.engine.AdaptationRequest;
import org.efferent.engine.ArmRequest;
import org.efferent.engine.Engine;
import org.efferent.engine.State;
import org.efferent.engine.Status;
import org.efferent.engine.json.Json;
import org.efferent.engine.profile.Profile;
import org.efferent.lab.Shelves;
import org.efferent.lab.calibration.Calibrations;
import org.efferent.lab.editing.Editor;
import org.efferent.lab.editing.Edits;
import org.efferent.lab.sitting.Sitting;
import org.efferent.support.Messages;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** All that a wearer may see and do. No route takes a setting, a name or a path. */
@Component
public final class WearerRoutes implements RouteGroup {
  private static final String PATH = "/api/wearer/";

  private final Engine engine;
  private final Editor editor;
  private final Sitting sitting;
  private final BundleContext context;
  private final Recalibration recalibration;
  private final ElectrodeContacts contacts;

  /**
   * What the page shows.
   *
   * @param attention whether there is an alarm, whose text is for the clinic
   * @param fit the fit check of each stage that adapts
   * @param ownModel whether the model in use is from the wearer's recalibration
   * @param canGoBack whether going back to the clinic's model would change anything
   */
  record Shown(
      String state,
      String fault,
      long stops,
      PlainState plain,
      boolean attention,
      List<ElectrodeContacts.Contact> electrodes,
      List<Object> fit,
      boolean ownModel,
      boolean canGoBack,
      Recalibration.Shown recalibration) {}

  /** Called by the framework. */
  @Activate
  public WearerRoutes(
      @Reference Engine engine,
      @Reference Editor editor,
      @Reference Calibrations calibrations,
      @Reference Sitting sitting,
      BundleContext context) {
    this.engine = engine;
    this.editor = editor;
    this.sitting = sitting;
    this.context = context;
    recalibration = new Recalibration(calibrations, sitting);
    contacts = new ElectrodeContacts(engine);
  }

  @Deactivate
  void deactivate() {
    contacts.close();
  }

  @Override
  public List<ApiRoute> routes() {
    return List.of(
        route("GET", "state", "Gives what [the wearer's page](wearer.md) shows.", call -> {}),
        new ApiRoute("POST", PATH + "stop", "The emergency stop.", call -> stop()),
        route("POST", "start", "Arms, given the count of `stops` that the wearer saw.", this::arm),
        route(
            "POST",
            "recalibration",
            "Starts a top-up, given the count of `stops`.",
            call -> cue(call, recalibration::start)),
        route(
            "POST",
            "recalibration/next",
            "Resumes its cues, redoes what was faulty, or trains; given the count of `stops`.",
            call -> cue(call, recalibration::proceed)),
        route(
            "POST", "recalibration/use", "Puts its model to use, if that did well.", call -> use()),
        route(
            "DELETE",
            "recalibration",
            "Cancels its training, or else all of it.",
            call -> recalibration.cancel()),
        route(
            "POST",
            "clinic-model",
            "Goes back to the clinic's model, and resets what has been learnt in use.",
            call -> goBack()));
  }

  private ApiRoute route(String method, String tail, String summary, Consumer<ApiRequest> action) {
    return new ApiRoute(
        method,
        PATH + tail,
        summary,
        call -> {
          action.accept(call);
          return Json.write(shown());
        });
  }

  /** Its answer reads no file and takes no other lock, so nothing can delay it. */
  private String stop() {
    engine.stop();
    return Json.write(Map.of("state", engine.status().state().word()));
  }

  private Shown shown() {
    Status status = engine.status();
    Profile running = engine.profile();
    ClinicModels clinic = clinicModels();
    boolean own = clinic.isOwn(running);
    return new Shown(
        status.state().word(),
        status.health().fault(),
        status.health().stops(),
        plain(status),
        !status.alarms().isEmpty(),
        contacts.of(status),
        status.stages().stream()
            .filter(stage -> stage.status().equals("running"))
            .flatMap(stage -> Optional.ofNullable(stage.details().get("fit")).stream())
            .toList(),
        own,
        own ? clinic.canGoBack(running) : learns(status),
        recalibration.shown());
  }

  private PlainState plain(Status status) {
    Profile running = engine.profile();
    boolean replaying = !running.entries().isEmpty() && Edits.replayed(running).isPresent();
    return PlainState.of(status, replaying, recalibration.isCueing());
  }

  private void arm(ApiRequest call) {
    Status status = engine.status();
    ArmRequest request = request(call, status);
    PlainState plain = plain(status);
    if (!plain.canStart() && status.state() != State.ARMED) {
      throw new HttpFailure(
          HttpServletResponse.SC_CONFLICT, "it cannot start now. " + plain.advice());
    }
    if (plain.canStart()) {
      unlessOvertaken(() -> engine.arm(request));
    }
  }

  /** No cue is given during a stop, so the wearer's press turns one that they saw into a hold. */
  private void cue(ApiRequest call, Runnable step) {
    Status status = engine.status();
    ArmRequest request = request(call, status);
    if (recalibration.shown().phase().equals("busy")) {
      throw new RefusedException("your clinic is calibrating; wait until it has finished");
    }
    if (status.state() == State.STOPPED) {
      unlessOvertaken(() -> engine.disarm(request));
    }
    step.run();
  }

  /** An increase after this status was read makes the engine refuse. */
  private static ArmRequest request(ApiRequest call, Status status) {
    RequestFields body = call.fields("stops");
    if (!body.has("stops")) {
      throw RequestFields.wrong("stops", "the count that /api/wearer/state gave");
    }
    return new ArmRequest(
        call.begunNanos(),
        OptionalLong.of(body.whole("stops", 0, 0, Integer.MAX_VALUE)),
        OptionalLong.of(status.health().increases()));
  }

  private static void unlessOvertaken(Runnable change) {
    try {
      change.run();
    } catch (RefusedException refused) {
      throw new HttpFailure(HttpServletResponse.SC_CONFLICT, Messages.cause(refused));
    }
  }

  private synchronized void use() {
    Shelves shelves = new Shelves(folder("efferent.home"));
    recalibration.use(
        name ->
            clinicModels()
                .note(engine.profile(), shelves.file(sitting.participant(), name, "model")));
  }

  private synchronized void goBack() {
    ClinicModels clinic = clinicModels();
    if (clinic.isOwn(engine.profile())
        && !editor.edit(clinic::restored, Editor.Consent.NONE).applied()) {
      throw new RefusedException(
          "the clinic's model no longer fits the settings; call your clinic");
    }
    if (learns(engine.status())) {
      engine.adapt(AdaptationRequest.RESET);
    }
  }

  private static boolean learns(Status status) {
    return !status.sensing().learning().equals("none");
  }

  private ClinicModels clinicModels() {
    return new ClinicModels(
        folder("efferent.home").resolve("clinic-models"), folder("efferent.folder"));
  }

  private Path folder(String property) {
    return Path.of(context.getProperty(property)).toAbsolutePath();
  }
}
