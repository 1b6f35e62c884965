/** The build step that gathers the licence notices of the distribution's libraries. */
package org.efferent.archive;
