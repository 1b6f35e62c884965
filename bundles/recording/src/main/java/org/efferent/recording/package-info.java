/** Opens a recording in whichever installed format its content shows. */
package org.efferent.recording;
