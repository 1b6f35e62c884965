package org.efferent.decoder.neural.recipe;

/** What a decoder makes of targets that are not all 0 or 1. */
public enum ContinuousTargets {
  threshold,
  regress
}
