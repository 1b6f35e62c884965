package org.efferent.lab.scene;

/** A service that watches a test's trials as a participant does. One thread at a time calls it. */
public interface SceneViewer {
  /** Sees the trial as it stands after a decision. */
  void see(ReachScene scene);

  /** No trial is shown any more. */
  void seeNothing();
}
