package org.efferent.lab.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.efferent.lab.stored.JsonRecords;

/**
 * What one job array is to do. It is written before the array is submitted, in a folder that bears
 * the job's name, so no job can exist without a trace.
 *
 * @param version of the format
 * @param design the study's
 * @param cells one for each task
 */
public record Order(int version, Design design, List<Cell> cells) {
  static final int VERSION = 1;
  static final String FILE = "order.json";

  /** The order in a job's folder, unless it is missing or damaged. */
  public static Optional<Order> in(Path job) {
    return JsonRecords.read(job.resolve(FILE), Order.class)
        .filter(order -> order.version == VERSION);
  }
}
