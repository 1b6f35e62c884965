/** Saves the live pipeline's signal, cues, decisions, commands and changes. */
package org.efferent.lab.record;
