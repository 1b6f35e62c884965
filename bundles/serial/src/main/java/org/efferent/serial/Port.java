package org.efferent.serial;

/**
 * A serial port that the system lists.
 *
 * @param path what to give as a device's {@code port}
 * @param description the maker's words for it; may be empty
 * @param usbId vendor and product, such as {@code 0403:6015}; empty if it is not on USB
 * @param serialNumber may be empty
 */
public record Port(String path, String description, String usbId, String serialNumber) {}
