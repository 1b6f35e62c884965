package org.efferent.lab.calibration;

/**
 * A calibration in a participant's folder.
 *
 * @param modified when it was last saved, in ISO 8601
 * @param trained whether it has a model; if not, it can be opened and trained
 */
public record PastCalibration(String name, String modified, boolean trained) {}
