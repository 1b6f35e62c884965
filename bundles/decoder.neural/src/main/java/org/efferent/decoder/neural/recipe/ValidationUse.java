package org.efferent.decoder.neural.recipe;

/** What becomes of the recordings that validate. */
public enum ValidationUse {
  hold,
  reuse
}
