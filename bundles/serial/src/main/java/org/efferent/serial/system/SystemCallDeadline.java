package org.efferent.serial.system;

import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.efferent.support.Messages;

/** Bounds calls into the system, any of which can hang when a device is pulled out. */
final class SystemCallDeadline {
  private SystemCallDeadline() {}

  /**
   * Does work on a thread of its own. An interrupt does not cut the wait short, so that a thread
   * being stopped still closes its port.
   *
   * @param late takes a result that comes after the caller gave up
   */
  static <T> T call(String what, long ms, Callable<T> work, Consumer<T> late) throws IOException {
    CompletableFuture<T> result = new CompletableFuture<>();
    start(
        what,
        () -> {
          try {
            T value = work.call();
            if (!result.complete(value)) {
              late.accept(value);
            }
          } catch (Exception | LinkageError failed) {
            result.completeExceptionally(failed);
          }
        });
    try {
      return result.orTimeout(ms, TimeUnit.MILLISECONDS).join();
    } catch (CompletionException failed) {
      Throwable cause = failed.getCause() == null ? failed : failed.getCause();
      if (cause instanceof IOException explained) {
        throw explained;
      }
      if (cause instanceof TimeoutException) {
        throw new IOException(what + " took too long; unplug the device and plug it in again");
      }
      String fix =
          cause instanceof LinkageError
              ? "; set -Djava.io.tmpdir in EFFERENT_JAVA_OPTS to a folder where programs may run"
              : "; try again";
      throw new IOException(what + " failed (" + Messages.cause(cause) + ")" + fix, cause);
    }
  }

  static Thread start(String name, Runnable work) {
    Thread thread = new Thread(work, "efferent " + name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }
}
