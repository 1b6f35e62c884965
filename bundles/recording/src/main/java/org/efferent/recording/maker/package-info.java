/** What each maker's text export says about its columns, in the rows above its numbers. */
package org.efferent.recording.maker;
