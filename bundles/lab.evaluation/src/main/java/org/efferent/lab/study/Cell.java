package org.efferent.lab.study;

/**
 * One variant on one person's recordings.
 *
 * @param person empty if the study is not divided by person
 * @param variant its name
 * @param key the digest of everything that the result follows from
 */
public record Cell(String person, String variant, String key) {}
