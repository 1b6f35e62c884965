package org.efferent.acceptance.lsl;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import java.io.IOException;
import java.net.NetworkInterface;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Calls liblsl by its C names, sharing no code with the product. */
final class LslPeer {
  static final int FLOAT32 = 1;
  static final int STRING = 3;

  private final NativeLibrary library;
  private final IntByReference error = new IntByReference();

  LslPeer() throws IOException {
    assertThat(NetworkInterface.networkInterfaces()).allMatch(one -> one.getName().equals("lo"));
    assertThat(Path.of(System.getenv("LSLAPICFG"))).content().contains("ResolveScope = machine");
    library = NativeLibrary.getInstance(System.getenv("EFFERENT_LIBLSL"));
  }

  Pointer handle(String function, Object... arguments) {
    return Objects.requireNonNull(library.getFunction("lsl_" + function).invokePointer(arguments));
  }

  int call(String function, Object... arguments) {
    return library.getFunction("lsl_" + function).invokeInt(arguments);
  }

  double seconds(String function, Object... arguments) {
    return library.getFunction("lsl_" + function).invokeDouble(arguments);
  }

  Pointer subscribe(String name) {
    Pointer[] infos = new Pointer[1];
    assertThat(call("resolve_byprop", infos, 1, "name", name, 1, 60.0)).as(name).isOne();
    Pointer inlet = handle("create_inlet", infos[0], 360, 0, 0);
    call("open_stream", inlet, 60.0, error);
    assertThat(error.getValue()).isZero();
    return inlet;
  }

  String xml(Pointer inlet) {
    return handle("get_xml", handle("get_fullinfo", inlet, 60.0, error)).getString(0);
  }

  /** The rows that have arrived, each with its stamp at the end. */
  List<double[]> rows(Pointer inlet, int channels) {
    List<double[]> rows = new ArrayList<>();
    while (true) {
      double[] row = new double[channels + 1];
      double stamp = seconds("pull_sample_d", inlet, row, channels, 0.0, error);
      if (stamp == 0) {
        return rows;
      }
      row[channels] = stamp;
      rows.add(row);
    }
  }

  List<String> texts(Pointer inlet) {
    List<String> texts = new ArrayList<>();
    Pointer[] text = new Pointer[1];
    while (seconds("pull_sample_str", inlet, text, 1, 0.0, error) != 0) {
      texts.add(text[0].getString(0));
    }
    return texts;
  }
}
