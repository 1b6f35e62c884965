package org.efferent.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.efferent.runtime.live.RunSetup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "set", description = "Change settings of the running pipeline, all or none.")
final class SetCommand extends RemoteCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "ID.KEY=VALUE",
      description = "Such as pipeline.decoder=knn; write a list with commas.")
  List<String> assignments = new ArrayList<>();

  SetCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  public Integer call() throws IOException {
    ApiClient pipeline = pipeline();
    Profile live = pipeline.profile();
    // Entries with no settings collect just the changes, so that nothing else is written back.
    Profile changes =
        new Profile(
            live.entries().stream().map(e -> new Entry(e.type(), e.id(), Map.of())).toList());
    Map<String, Map<String, Object>> settingsById = new LinkedHashMap<>();
    for (Entry entry : RunSetup.override(changes, assignments).entries()) {
      if (!entry.settings().isEmpty()) {
        settingsById.put(entry.id(), entry.settings());
      }
    }
    pipeline.configure(settingsById);
    assignments.forEach(invocation.terminal()::result);
    return 0;
  }
}
