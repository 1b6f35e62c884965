package org.efferent.acceptance.lsl;

import com.sun.jna.Pointer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** An amplifier's program: sends a CSV file over and over, and its labels as markers. */
public final class LslSender {
  private LslSender() {}

  /** Takes the file and its rate. */
  public static void main(String[] arguments) throws Exception {
    List<String[]> lines =
        Files.readAllLines(Path.of(arguments[0])).stream().map(line -> line.split(",")).toList();
    double rateHz = Double.parseDouble(arguments[1]);
    int width = lines.get(0).length - 2;
    LslPeer lsl = new LslPeer();
    Pointer info =
        lsl.handle("create_streaminfo", "band", "EMG", width, rateHz, LslPeer.FLOAT32, "");
    Pointer channels = lsl.handle("append_child", lsl.handle("get_desc", info), "channels");
    for (int c = 1; c <= width; c++) {
      Pointer channel = lsl.handle("append_child", channels, "channel");
      lsl.handle("append_child_value", channel, "label", "site" + c);
      lsl.handle("append_child_value", channel, "unit", "microvolts");
    }
    Pointer signal = lsl.handle("create_outlet", info, 0, 360);
    Pointer markers =
        lsl.handle(
            "create_outlet",
            lsl.handle("create_streaminfo", "prompts", "Markers", 1, 0.0, LslPeer.STRING, ""),
            0,
            360);
    lsl.call("wait_for_consumers", signal, 120.0);
    lsl.call("wait_for_consumers", markers, 120.0);
    double start = lsl.seconds("local_clock");
    System.out.println(start);
    String label = "";
    for (int i = 0; i < 240 * rateHz; i++) {
      String[] line = lines.get(1 + i % (lines.size() - 1));
      double stamp = start + i / rateHz;
      Thread.sleep(Math.max(0, (long) Math.ceil(1000 * (stamp - lsl.seconds("local_clock")))));
      if (!line[width + 1].equals(label)) {
        label = line[width + 1];
        lsl.call("push_sample_strt", markers, new String[] {label}, stamp);
      }
      double[] row = Arrays.stream(line, 1, width + 1).mapToDouble(Double::parseDouble).toArray();
      lsl.call("push_sample_dt", signal, row, stamp);
    }
  }
}
