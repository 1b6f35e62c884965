/** Starts, changes and repairs a pipeline. A change takes effect whole or not at all. */
package org.efferent.engine.swap;
