/** Runs loops by a clock, and puts a deadline on work that may hang. */
package org.efferent.engine.clock;
