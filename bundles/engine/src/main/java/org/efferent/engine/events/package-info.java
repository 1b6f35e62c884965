/** Turns the orders and changes that reach the engine into events, and hands all events on. */
package org.efferent.engine.events;
