/** Reads the analog channels and events of C3D files. */
package org.efferent.recording.c3d;
