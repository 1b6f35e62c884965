package org.efferent.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "profiles", description = "List the shipped profiles.")
final class ProfilesCommand implements Callable<Integer> {
  private final Invocation invocation;

  ProfilesCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws IOException {
    List<List<String>> rows = new ArrayList<>();
    for (String name : invocation.profiles().names()) {
      rows.add(List.of(name, invocation.profiles().summary(name)));
    }
    invocation.terminal().table(rows);
    return 0;
  }
}
