/** Counts how a wearable is used each day, and keeps none of its signal. */
package org.efferent.console.wearer.usage;
