/** The Thalmic Myo armband, through the BGAPI packets of its BLED112 dongle. */
package org.efferent.acquisition.myo;
