package org.efferent.packager.folder;

import java.nio.file.Path;

/**
 * A bundle's file.
 *
 * @param name its symbolic name
 */
record BundleFile(String name, String version, Path file) {}
