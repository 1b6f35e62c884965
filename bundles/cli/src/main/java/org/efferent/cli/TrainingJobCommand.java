package org.efferent.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.efferent.lab.TrainingWorker;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = TrainingWorker.COMMAND,
    hidden = true,
    description = "Train for the live pipeline that started this process.")
final class TrainingJobCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Parameters(paramLabel = "DIR", description = "The job's folder.")
  Path folder = Path.of("");

  TrainingJobCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws IOException {
    invocation.platform().service(TrainingWorker.class).work(folder);
    return 0;
  }
}
