/** Training and running any network that decides from one frame and keeps no state. */
package org.efferent.decoder.neural.feedforward;
