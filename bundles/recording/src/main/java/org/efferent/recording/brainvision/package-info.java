/** Reads BrainVision's header, marker and data files. */
package org.efferent.recording.brainvision;
