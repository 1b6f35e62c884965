package org.efferent.cli;

import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.Setting;
import org.efferent.engine.assembly.StageType;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "settings", description = "List the types of stage, or one type's settings.")
final class SettingsCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Parameters(
      arity = "0..1",
      paramLabel = "TYPE",
      description = "Such as efferent.dsp.notch, or just notch.")
  @Nullable String name;

  SettingsCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() {
    Catalog catalog = invocation.platform().service(Catalog.class);
    Terminal terminal = invocation.terminal();
    if (name == null) {
      terminal.table(
          catalog.types().stream().map(type -> List.of(type.name(), type.description())).toList());
      return 0;
    }
    List<StageType> matches =
        catalog.types().stream().filter(type -> type.name().endsWith("." + name)).toList();
    for (StageType type : matches.isEmpty() ? List.of(catalog.type(name)) : matches) {
      terminal.result(type.name() + ": " + type.description());
      for (Setting setting : type.settings()) {
        terminal.result("");
        terminal.result(
            "  " + setting.key() + " = " + String.join(",", setting.defaults()) + allowed(setting));
        terminal.result("      " + setting.description());
      }
    }
    return 0;
  }

  private static String allowed(Setting setting) {
    StringJoiner limits = new StringJoiner(", ", "  (", ")").setEmptyValue("");
    setting.options().forEach(limits::add);
    if (Double.isFinite(setting.min())) {
      limits.add("at least " + Messages.number(setting.min()));
    }
    if (Double.isFinite(setting.max())) {
      limits.add("at most " + Messages.number(setting.max()));
    }
    return limits.toString();
  }
}
