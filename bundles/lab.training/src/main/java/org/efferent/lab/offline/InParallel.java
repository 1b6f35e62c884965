package org.efferent.lab.offline;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.efferent.api.RefusedException;
import org.efferent.api.training.Progress;

/** Does the same work on several things, on all cores. */
public final class InParallel {
  private InParallel() {}

  /** The results in order. If several fail, the first in order is the one thrown. */
  public static <A, B> List<B> map(
      List<A> items, String task, Progress progress, Function<A, B> work) {
    ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    List<Future<B>> futures = new ArrayList<>();
    try {
      items.forEach(item -> futures.add(pool.submit(() -> work.apply(item))));
      List<B> results = new ArrayList<>();
      progress.advance(task, 0, items.size(), "");
      for (Future<B> future : futures) {
        results.add(future.get());
        progress.advance(task, results.size(), items.size(), "");
      }
      return results;
    } catch (ExecutionException failed) {
      if (failed.getCause() instanceof Error error) {
        throw error;
      }
      throw failed.getCause() instanceof RuntimeException thrown
          ? thrown
          : new IllegalStateException(failed);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new RefusedException("%s was interrupted; start it again", task);
    } finally {
      futures.forEach(future -> future.cancel(false));
      pool.shutdown();
      awaitEnd(pool);
    }
  }

  /** Work under way is let finish, so that it leaves no half-written file behind. */
  private static void awaitEnd(ExecutorService pool) {
    try {
      boolean ended = false;
      while (!ended) {
        ended = pool.awaitTermination(1, TimeUnit.SECONDS);
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
