package org.efferent.lab.participants;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.efferent.engine.Engine;
import org.efferent.engine.Observer;
import org.efferent.engine.assembly.Branches;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.efferent.lab.Floor;
import org.efferent.lab.Shelves;

/** A home folder, and an engine that takes any profile. */
final class SittingFixture {
  final Shelves shelves;
  final Floor floor = new Floor();
  Profile running =
      new Profile(List.of(new Entry(Profile.PIPELINE, "pipeline", Map.of("decoder", "lda"))));
  String alarm = "";
  int holds;
  int resets;
  Observer observer;
  HomeSitting sitting;

  SittingFixture(Path home) {
    shelves = new Shelves(home);
    restart();
  }

  @SuppressWarnings("unchecked")
  void restart() {
    Object engine =
        Proxy.newProxyInstance(
            Engine.class.getClassLoader(),
            new Class<?>[] {Engine.class},
            (proxy, method, arguments) -> {
              switch (method.getName()) {
                case "observe" -> observer = (Observer) arguments[0];
                case "change" -> run(((UnaryOperator<Profile>) arguments[0]).apply(running));
                case "alarm" -> alarm = (String) arguments[1];
                case "hold" -> holds++;
                case "adapt" -> resets++;
                default -> assertThat(method.getName()).isEqualTo("profile");
              }
              return method.getName().equals("profile") ? running : null;
            });
    sitting = new HomeSitting((Engine) engine, floor, shelves);
  }

  void run(Profile profile) {
    running = profile;
    observer.configuration(0, profile);
  }

  void use(Path model) {
    run(Branches.withModel(running, model.toString()));
  }

  /** Writes a file as a person would, with no spelling of its name. */
  Path put(String path, String text) throws IOException {
    Path file = shelves.participants().resolve(path);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }
}
