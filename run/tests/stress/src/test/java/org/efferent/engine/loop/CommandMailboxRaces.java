package org.efferent.engine.loop;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.Arrays;
import org.efferent.engine.loop.CommandMailbox.Command;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.III_Result;

/** The control thread against an actuator's. Command n has n in every field. */
public final class CommandMailboxRaces {
  private CommandMailboxRaces() {}

  /** Four commands use every slot and come round to the first. */
  @JCStressTest
  @Outcome(id = "0, 0, 4", expect = ACCEPTABLE, desc = "Whole, in order, and the newest arrives")
  @Outcome(expect = FORBIDDEN, desc = "A torn command, an older one, or the newest lost")
  @State
  public static class Posting {
    private final CommandMailbox mailbox = new CommandMailbox(3);

    @Actor
    public void control() {
      for (int n = 1; n <= 4; n++) {
        Command command = mailbox.draft();
        command.arming = n;
        Arrays.fill(command.targets, n);
        Arrays.fill(command.speeds, n);
        command.expiryNanos = n;
        mailbox.post();
      }
    }

    @Actor
    public void actuator(III_Result result) {
      long last = 0;
      for (int look = 0; look < 4; look++) {
        if (mailbox.collect()) {
          Command command = mailbox.latest();
          long n = command.arming;
          boolean whole =
              command.targets[0] == n && command.speeds[2] == n && command.expiryNanos == n;
          result.r1 |= whole ? 0 : 1;
          result.r2 |= n > last ? 0 : 1;
          last = n;
        }
      }
    }

    @Arbiter
    public void afterwards(III_Result result) {
      mailbox.collect();
      result.r3 = (int) mailbox.latest().arming;
    }
  }
}
