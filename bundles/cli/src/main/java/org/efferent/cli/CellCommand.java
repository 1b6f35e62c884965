package org.efferent.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Hints;
import org.efferent.lab.Evaluator;
import org.efferent.lab.study.Cell;
import org.efferent.lab.study.Cluster;
import org.efferent.lab.study.Design;
import org.efferent.lab.study.Grid;
import org.efferent.lab.study.Installation;
import org.efferent.lab.study.Order;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = Cluster.TASK_COMMAND,
    hidden = true,
    description = "Run one task of evaluate --slurm.")
final class CellCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Parameters(index = "0", paramLabel = "DIR", description = "The job's folder.")
  Path job = Path.of("");

  @Parameters(index = "1", paramLabel = "N", description = "The task's index.")
  int index;

  CellCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws IOException {
    Order order =
        Order.in(job)
            .filter(found -> index >= 0 && index < found.cells().size())
            .orElseThrow(
                () ->
                    new RefusedException(
                        "%s orders no task %d; give --out a folder that the nodes share",
                        job, index));
    GridOptions.trainOnOneThread();
    Design design = order.design();
    Cell cell = order.cells().get(index);
    invocation.terminal().note(("evaluating " + cell.variant() + " " + cell.person()).strip());
    List<Path> data = design.data().stream().map(Path::of).toList();
    try (InputRecordings inputs =
        new InputRecordings(invocation, data, Hints.parse(design.read()))) {
      Evaluator evaluator = invocation.platform().service(Evaluator.class);
      new Grid(design, inputs.byPath(), evaluator, inputs.progress())
          .runOnly(cell, Cluster.storeOf(job), Installation.running(invocation.home()).build());
    }
    return 0;
  }
}
