package org.efferent.control;

/** A sliding count of the latest votes for options numbered from zero. */
final class SlidingVoteCount {
  private final int[] votes;
  private final int[] counts;
  private final int fallback;
  private int held;
  private int next;
  private int winner;

  /** A count in which {@code fallback} wins any tie that the previous winner is no part of. */
  SlidingVoteCount(int size, int options, int fallback) {
    votes = new int[size];
    counts = new int[options];
    this.fallback = fallback;
    winner = fallback;
  }

  /** Adds a vote in place of the oldest. */
  void cast(int option) {
    if (held == votes.length) {
      counts[votes[next]]--;
    } else {
      held++;
    }
    votes[next] = option;
    counts[option]++;
    next = (next + 1) % votes.length;
  }

  /** Counts the votes held, for {@link #winner} to give. */
  void count() {
    int previous = winner;
    int most = counts[previous];
    for (int rival = 0; rival < counts.length; rival++) {
      if (counts[rival] > most) {
        most = counts[rival];
        winner = rival;
      } else if (counts[rival] == most && most > counts[previous]) {
        winner = fallback;
      }
    }
  }

  /** The winner of the last count. */
  int winner() {
    return winner;
  }
}
