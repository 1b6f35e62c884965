package org.efferent.recording.matlab.file;

import io.jhdf.GroupImpl;
import io.jhdf.ObjectHeader;
import io.jhdf.Superblock;
import io.jhdf.SymbolTableEntry;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.dataset.DatasetLoader;
import io.jhdf.dataset.NoParent;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.storage.HdfBackingStorage;
import io.jhdf.storage.HdfFileChannel;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * An open HDF5 file that lets jHDF read only what can be there: no piece past its end or beyond a
 * limit, and not the same pieces without end. It knows no path, so no link can lead out of it.
 */
final class BoundedHdf5File extends HdfFileChannel {
  static final int MAX_PIECE_BYTES = 32 << 20;
  private static final int USER_BLOCK_BYTES = 512;
  private static final int REREADS = 16;

  private final long bytes;
  private long allowance;

  /** Work on an open file. */
  interface Hdf5Task {
    void from(BoundedHdf5File hdf) throws IOException;
  }

  private BoundedHdf5File(FileChannel channel) throws IOException {
    super(channel, Superblock.readSuperblock(channel, USER_BLOCK_BYTES));
    bytes = channel.size() - USER_BLOCK_BYTES;
    allowance = MAX_PIECE_BYTES + REREADS * bytes;
  }

  /** A zip's entry cannot be read out of order, so it is copied first. */
  static void read(Path path, Hdf5Task reading) throws IOException {
    boolean plain = path.getFileSystem().equals(FileSystems.getDefault());
    try (FileChannel channel = plain ? FileChannel.open(path) : ScratchFiles.open()) {
      if (!plain) {
        try (InputStream in = Files.newInputStream(path)) {
          channel.transferFrom(Channels.newChannel(in), 0, Files.size(path));
        } catch (IOException e) {
          throw ScratchFiles.failed(path, e);
        }
      }
      reading.from(new BoundedHdf5File(channel));
    }
  }

  Node root() {
    Superblock block = getSuperblock();
    return node(
        block instanceof Superblock.SuperblockV0V1 old
            ? new SymbolTableEntry(
                    this, old.getRootGroupSymbolTableAddress() - old.getBaseAddressByte())
                .getObjectHeaderAddress()
            : ((Superblock.SuperblockV2V3) block).getRootGroupObjectHeaderAddress());
  }

  Node node(long address) {
    ObjectHeader header = ObjectHeader.readObjectHeader(this, address);
    return header.hasMessageOfType(DataSpaceMessage.class)
        ? DatasetLoader.createDataset(this, header, "", NoParent.INSTANCE)
        : group(address);
  }

  /** jHDF's public way to a group insists on storage of its own, which checks no size. */
  private Group group(long address) {
    try {
      Method create =
          GroupImpl.class.getDeclaredMethod(
              "createGroup", HdfBackingStorage.class, long.class, String.class, Group.class);
      create.setAccessible(true);
      return (Group) create.invoke(null, this, address, "", NoParent.INSTANCE);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("no group at " + address, e);
    }
  }

  @Override
  public ByteBuffer readBufferFromAddress(long address, int length) {
    allowance -= length;
    if (address < 0 || length > Math.min(MAX_PIECE_BYTES, bytes - address) || allowance < 0) {
      throw new IllegalArgumentException("no " + length + " bytes to read at " + address);
    }
    return super.readBufferFromAddress(address, length);
  }

  /** A mapping would outlive the file's closing. */
  @Override
  public ByteBuffer map(long address, long length) {
    return readBufferFromAddress(address, Math.toIntExact(length));
  }
}
