package org.efferent.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.efferent.api.RefusedException;
import org.efferent.bench.Bench;
import org.efferent.bench.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "bench", description = "Time the GRU and the live pipeline on this machine.")
final class BenchCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  BenchCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws IOException {
    Bench bench;
    try {
      bench = invocation.platform().service(Bench.class);
    } catch (NoClassDefFoundError absent) {
      throw new RefusedException("this copy lacks the bench bundle; use a whole build");
    }
    Terminal terminal = invocation.terminal();
    terminal.note("Timing takes under two minutes; leave the machine idle.");
    Report report = bench.run(invocation.profiles().folder(), invocation.progress());
    if (json) {
      terminal.json(report.toJson());
    } else {
      report
          .tables()
          .forEach(
              table -> {
                terminal.table(table);
                terminal.result("");
              });
      report.remarks().forEach(terminal::result);
    }
    return 0;
  }
}
