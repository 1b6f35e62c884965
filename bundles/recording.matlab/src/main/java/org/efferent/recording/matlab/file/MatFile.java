package org.efferent.recording.matlab.file;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/** A MATLAB file as it was when it was opened. It holds nothing open. */
public record MatFile(Path path, long bytes, FileTime modified) {
  static final int HEADER_BYTES = 128;
  private static final int VERSION_AT = 124;
  private static final int V5 = 0x0100;
  private static final int V73 = 0x0200;
  private static final int V4_HEADER_BYTES = 20;

  /** Work that a file's damage may end. */
  interface FileTask {
    void run() throws IOException;
  }

  /** Whether a file begins as any version of the format does. */
  public static boolean recognises(byte[] head) {
    return version(head) == V5
        || version(head) == V73
        || isV4(ByteBuffer.wrap(head))
        || isV4(ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN));
  }

  /** Lists a file's variables. */
  public static MatVariables open(Path path) {
    MatFile file;
    byte[] head;
    try (InputStream in = Files.newInputStream(path)) {
      head = in.readNBytes(HEADER_BYTES);
      file = new MatFile(path, Files.size(path), Files.getLastModifiedTime(path));
    } catch (IOException e) {
      throw new RefusedException("cannot read %s: %s; check the path", path, Messages.cause(e));
    }
    MatVariables variables = new MatVariables(file);
    switch (version(head)) {
      case V5 -> file.guarded(() -> new Version5Reader(file, order(head), variables).scan());
      case V73 -> file.guarded(() -> Version73Reader.scan(file, variables));
      default ->
          throw new RefusedException(
              "%s is MATLAB v4, or its header is damaged; load it and save it again with -v7",
              path);
    }
    return variables;
  }

  private static ByteOrder order(byte[] head) {
    return head[HEADER_BYTES - 1] == 'M' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
  }

  private static int version(byte[] head) {
    if (head.length < HEADER_BYTES) {
      return 0;
    }
    ByteBuffer header = ByteBuffer.wrap(head).order(order(head));
    return header.getShort(VERSION_AT + 2) == ('M' << 8 | 'I') ? header.getShort(VERSION_AT) : 0;
  }

  /** Version 4 has no signature: a type code, two sizes, a flag, and a name with its length. */
  private static boolean isV4(ByteBuffer head) {
    if (head.limit() < V4_HEADER_BYTES) {
      return false;
    }
    int nameBytes = head.getInt(16);
    return Integer.toString(head.getInt(0)).matches("(10[0-5]|[1-5])?[0-2]")
        && head.getInt(12) >>> 1 == 0
        && nameBytes > 1
        && nameBytes <= head.limit() - V4_HEADER_BYTES
        && StandardCharsets.ISO_8859_1
            .decode(head.slice(V4_HEADER_BYTES, nameBytes))
            .toString()
            .matches("[A-Za-z]\\w*\\x00");
  }

  void requireUnchanged() throws IOException {
    if (Files.size(path) != bytes || !Files.getLastModifiedTime(path).equals(modified)) {
      throw new RefusedException("%s changed while it was being read; try again", path);
    }
  }

  /**
   * Turns whatever damage causes into a refusal. jHDF follows a looped index until the stack ends.
   */
  void guarded(FileTask work) {
    try {
      work.run();
    } catch (RefusedException e) {
      throw e;
    } catch (EOFException e) {
      throw damaged("it ends inside a variable");
    } catch (FileSystemException e) {
      throw new RefusedException("cannot read %s: %s; check the path", path, Messages.cause(e));
    } catch (IOException e) {
      throw damaged(Messages.cause(e));
    } catch (RuntimeException | StackOverflowError e) {
      RefusedException refusal =
          damaged("its structure is broken, or is not one that MATLAB writes");
      refusal.initCause(e);
      throw refusal;
    }
  }

  private RefusedException damaged(String how) {
    return new RefusedException("%s is damaged: %s; copy it or save it again", path, how);
  }
}
