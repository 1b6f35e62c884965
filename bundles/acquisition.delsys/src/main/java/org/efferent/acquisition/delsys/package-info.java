/** Delsys Trigno sensors, through the Trigno Control Utility. */
package org.efferent.acquisition.delsys;
