/** What the unit tests of any stage need: streams, training data, a clock and the contract. */
package org.efferent.testkit;
