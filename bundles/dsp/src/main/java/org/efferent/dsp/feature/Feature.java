package org.efferent.dsp.feature;

import java.util.function.ToDoubleFunction;

/**
 * One number computed from one channel's window.
 *
 * @param name as the field writes it, in capitals
 * @param formula must not allocate, and must be finite for any finite window
 */
record Feature(String name, ToDoubleFunction<Segment> formula) {}
