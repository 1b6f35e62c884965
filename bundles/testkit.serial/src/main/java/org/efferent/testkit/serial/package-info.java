/** Serial ports on a test's own clock, with the faults of real cables. */
package org.efferent.testkit.serial;
