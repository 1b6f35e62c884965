/** An example plug-in, which is not part of the distribution. */
package org.efferent.example;
