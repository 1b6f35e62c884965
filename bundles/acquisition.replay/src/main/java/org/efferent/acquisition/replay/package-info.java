/** Plays a recording as if it were a device. */
package org.efferent.acquisition.replay;
