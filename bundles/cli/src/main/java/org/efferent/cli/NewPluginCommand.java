package org.efferent.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.efferent.plugins.Plugins;
import org.efferent.plugins.Project;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "new-plugin", description = "Write a Maven project with a decoder and its test.")
final class NewPluginCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Parameters(paramLabel = "DIR", description = "A folder that is new or empty.")
  Path folder = Path.of("");

  @Option(names = "--name", paramLabel = "NAME", description = "The jar's. Default: the folder's.")
  @Nullable String name;

  @Option(names = "--package", paramLabel = "P", description = "Java's. Default: org.example.")
  String javaPackage = "org.example";

  @Option(names = "--trainable", description = "Start from a decoder that learns from recordings.")
  boolean trainable;

  NewPluginCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws IOException {
    Project project = new Project(name == null ? nameOfFolder() : name, javaPackage, trainable);
    try {
      project.write(folder, invocation.setup("emg").saved());
    } catch (IOException failure) {
      throw Messages.unwritable(folder, failure, "name another folder");
    }
    // The README's second command copies into it.
    Files.createDirectories(invocation.home().resolve(Plugins.FOLDER));
    Terminal terminal = invocation.terminal();
    terminal.result("Wrote " + folder + ", with a decoder of the type " + project.type());
    terminal.note("The next three commands are in " + folder.resolve("README.md"));
    return 0;
  }

  private String nameOfFolder() {
    Path last = folder.toAbsolutePath().normalize().getFileName();
    return last == null ? "" : last.toString().toLowerCase(Locale.ROOT).replaceAll("[ _.]+", "-");
  }
}
