/** Plain CSV recordings, as people and their spreadsheets save them. */
package org.efferent.recording.csv;
