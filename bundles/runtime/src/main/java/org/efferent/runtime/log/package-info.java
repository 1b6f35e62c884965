/** Carries events through the Log Service to the files of the event log, and reads them back. */
package org.efferent.runtime.log;
