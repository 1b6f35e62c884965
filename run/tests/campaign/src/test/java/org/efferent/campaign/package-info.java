/** Whole set-ups, with their real drivers on emulated devices, on a fake clock. */
package org.efferent.campaign;
