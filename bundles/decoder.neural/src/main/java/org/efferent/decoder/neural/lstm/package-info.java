/** The bidirectional LSTM, which names whole gestures and rejects other movement. */
package org.efferent.decoder.neural.lstm;
