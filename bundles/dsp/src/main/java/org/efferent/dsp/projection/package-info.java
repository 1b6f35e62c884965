/** Maps each channel's features to others: principal components, and images of them. */
package org.efferent.dsp.projection;
