package org.efferent.lsl;

import com.sun.jna.Library;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The functions of liblsl that are used: {@code localClock} is {@code lsl_local_clock}. Times are
 * in seconds. A null handle crashes the JVM, so each goes through {@link #made}.
 */
interface Liblsl extends Library {
  int FLOAT32 = 1;
  int STRING = 3;
  int TIMEOUT = -1;

  /** A handle that liblsl has just given, which is null if it failed. */
  static Pointer made(@Nullable Pointer handle, String what) throws IOException {
    if (handle == null) {
      throw new IOException(
          "liblsl could not make " + what + "; check the network and your lsl_api.cfg");
    }
    return handle;
  }

  double localClock();

  int resolveAll(Pointer[] infos, int size, double wait);

  String getName(Pointer info);

  String getType(Pointer info);

  String getHostname(Pointer info);

  int getChannelCount(Pointer info);

  int getChannelFormat(Pointer info);

  double getNominalSrate(Pointer info);

  @Nullable Pointer getDesc(Pointer info);

  @Nullable Pointer child(Pointer node, String name);

  @Nullable Pointer nextSiblingN(Pointer node, String name);

  String childValueN(Pointer node, String name);

  @Nullable Pointer createInlet(Pointer info, int bufferSeconds, int chunkRows, int recover);

  @Nullable Pointer getFullinfo(Pointer inlet, double timeout, IntByReference error);

  void openStream(Pointer inlet, double timeout, IntByReference error);

  NativeLong pullChunkF(
      Pointer inlet,
      float[] values,
      double[] stamps,
      NativeLong valueCount,
      NativeLong stampCount,
      double timeout,
      IntByReference error);

  double pullSampleStr(
      Pointer inlet, Pointer[] texts, int channels, double timeout, IntByReference error);

  @Nullable Pointer createStreaminfo(
      String name, String type, int channels, double rateHz, int format, String sourceId);

  @Nullable Pointer appendChild(Pointer node, String name);

  void appendChildValue(Pointer node, String name, String value);

  @Nullable Pointer createOutlet(Pointer info, int chunkRows, int buffer);

  int pushSampleFt(Pointer outlet, float[] values, double stamp);

  int pushSampleStrt(Pointer outlet, String[] texts, double stamp);

  void destroyInlet(Pointer inlet);

  void destroyOutlet(Pointer outlet);

  void destroyStreaminfo(Pointer info);

  void destroyString(Pointer text);
}
