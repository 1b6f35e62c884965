/** Units that stream binary frames on clocks of their own, merged into one signal. */
package org.efferent.acquisition.scorpius;
