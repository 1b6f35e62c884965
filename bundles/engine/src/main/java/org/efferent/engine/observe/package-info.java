/** What watches a pipeline without moving anything: observers, shadow decoders and counters. */
package org.efferent.engine.observe;
