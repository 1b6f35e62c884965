/** What a neural decoder asks of whichever bundle takes its gradient steps. */
package org.efferent.decoder.neural.learning;
