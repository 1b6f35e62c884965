/** Runs jcstress. Races on classes that are not public stand in those classes' own package. */
package org.efferent.stress;
