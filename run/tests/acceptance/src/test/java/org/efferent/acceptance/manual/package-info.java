/** Writes the reference pages that come from the code, and reads the links of the others. */
package org.efferent.acceptance.manual;
