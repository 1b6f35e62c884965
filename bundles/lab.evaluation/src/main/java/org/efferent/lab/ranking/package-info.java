/** Orders feature sets and channels by the Davies-Bouldin index. */
package org.efferent.lab.ranking;
