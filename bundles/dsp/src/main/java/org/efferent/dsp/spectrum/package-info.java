/** Describes a window by how its power is spread over frequency and time. */
package org.efferent.dsp.spectrum;
