package org.efferent.recording.matlab.file;

import io.jhdf.AbstractNode;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.CompactDataset;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.message.FilterPipelineMessage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.efferent.support.recording.NumberType;

/** The values of one HDF5 dataset, read a bounded piece at a time however they are laid out. */
final class Hdf5Values {
  private static final int DEFLATE = 1;
  private static final int SHUFFLE = 2;
  private static final int CHECKSUM = 3;
  private static final int RUN_VALUES = 1 << 13;

  private final BoundedHdf5File hdf;
  private final Dataset array;
  private final NumberType element;
  private final ByteOrder order;
  private final long[] sizes;

  /** Takes {@code count} consecutive stored values, which begin at an index of the array. */
  private interface ValueConsumer {
    void put(long index, ByteBuffer stored, int count) throws IOException;
  }

  Hdf5Values(BoundedHdf5File hdf, Dataset array, NumberType element) {
    this.hdf = hdf;
    this.array = array;
    this.element = element;
    order =
        array.getDataType() instanceof OrderedDataType type
            ? type.getByteOrder()
            : ByteOrder.LITTLE_ENDIAN;
    sizes = array.getDimensionsAsLong();
  }

  /** How its numbers are stored, if they are real numbers. */
  static Optional<NumberType> element(Dataset array) {
    DataType type = array.getDataType();
    List<NumberType> family = List.of();
    if (type instanceof FloatingPoint) {
      family = List.of(NumberType.FLOAT32, NumberType.FLOAT64);
    } else if (type instanceof FixedPoint whole) {
      family =
          whole.isSigned()
              ? List.of(NumberType.INT8, NumberType.INT16, NumberType.INT32, NumberType.INT64)
              : List.of(NumberType.UINT8, NumberType.UINT16, NumberType.UINT32, NumberType.UINT64);
    }
    return family.stream().filter(element -> element.bytes() == type.getSize()).findFirst();
  }

  /** Opens the file again whenever the dataset at an address is wanted. */
  static MatArray.Payload at(Path path, long address) {
    return (from, count, runs) ->
        BoundedHdf5File.read(
            path,
            hdf -> {
              Dataset array = (Dataset) hdf.node(address);
              new Hdf5Values(hdf, array, element(array).orElseThrow()).read(from, count, runs);
            });
  }

  /** Its size with every chunk whole. */
  long unpackedBytes() {
    long bytes = element.bytes();
    for (int axis = 0; axis < sizes.length; axis++) {
      long step = array instanceof ChunkedDataset chunked ? chunked.getChunkDimensions()[axis] : 1;
      if (step < 1) {
        throw new IllegalArgumentException("an empty chunk");
      }
      bytes = Math.multiplyExact(bytes, (sizes[axis] + step - 1) / step * step);
    }
    return bytes;
  }

  double scalar() throws IOException {
    double[] value = {Double.NaN};
    pieces(0, 1, (index, stored, count) -> value[0] = element.read(stored));
    return value[0];
  }

  long[] addresses() throws IOException {
    long[] addresses = new long[(int) array.getSize()];
    pieces(
        0,
        addresses.length,
        (index, stored, count) -> stored.asLongBuffer().get(addresses, (int) index, count));
    return addresses;
  }

  float[] all() throws IOException {
    MatArray.Page page = new MatArray.Page(0, new float[(int) array.getSize()]);
    read(0, page.values().length, page);
    return page.values();
  }

  /** Narrow chunks give short runs, so each band of chunks is put together first where it fits. */
  private void read(long from, long count, MatArray.Runs runs) throws IOException {
    long band =
        array instanceof ChunkedDataset chunked && count > 0 ? band(chunked) : Long.MAX_VALUE;
    if (band > MatArray.PAGE_VALUES) {
      decode(from, count, runs);
      return;
    }
    float[] values = new float[(int) band];
    for (long start = from / band * band; start < from + count; start += band) {
      int length = (int) Math.min(band, array.getSize() - start);
      decode(start, length, new MatArray.Page(start, values));
      runs.put(start, values, length);
    }
  }

  private void decode(long from, long count, MatArray.Runs runs) throws IOException {
    float[] values = new float[(int) Math.min(RUN_VALUES, array.getSize())];
    pieces(
        from,
        count,
        (index, stored, length) -> {
          for (int done = 0; done < length; done += values.length) {
            int run = Math.min(values.length, length - done);
            element.decode(stored, values, run);
            runs.put(index + done, values, run);
          }
        });
  }

  /** The values in all the chunks that share a place on the slowest axis. */
  private long band(ChunkedDataset chunked) {
    return array.getSize() / sizes[0] * chunked.getChunkDimensions()[0];
  }

  private void pieces(long from, long count, ValueConsumer pieces) throws IOException {
    if (count == 0) {
      return;
    }
    if (array instanceof ChunkedDataset chunked) {
      chunks(chunked, from, count, pieces);
    } else if (array instanceof ContiguousDataset plain) {
      for (long index = from; index < from + count; index += RUN_VALUES) {
        int run = (int) Math.min(RUN_VALUES, from + count - index);
        long address = plain.getDataAddress() + index * element.bytes();
        pieces.put(
            index, hdf.readBufferFromAddress(address, run * element.bytes()).order(order), run);
      }
    } else {
      ByteBuffer stored = ((CompactDataset) array).getDataBuffer().duplicate();
      pieces.put(0, stored.order(order), (int) array.getSize());
    }
  }

  private void chunks(ChunkedDataset chunked, long from, long count, ValueConsumer pieces)
      throws IOException {
    int[] shape = chunked.getChunkDimensions();
    long bytes = Arrays.stream(shape).asLongStream().reduce(element.bytes(), Math::multiplyExact);
    if (bytes > BoundedHdf5File.MAX_PIECE_BYTES) {
      throw new IOException("a chunk is beyond the limit of 32 MB");
    }
    List<Integer> filters = filters();
    long band = band(chunked);
    for (long b = from / band; b * band < from + count; b++) {
      int[] corner = new int[shape.length];
      corner[0] = Math.toIntExact(b * shape[0]);
      do {
        ByteBuffer chunk = unpack(chunked.getRawChunkBuffer(corner), filters, (int) bytes);
        scatter(chunk, shape, corner, 0, 0, 0, pieces);
      } while (advance(corner, shape));
    }
  }

  /** Moves to the next chunk of the same band. */
  private boolean advance(int[] corner, int[] shape) {
    for (int axis = shape.length - 1; axis > 0; axis--) {
      corner[axis] = Math.addExact(corner[axis], shape[axis]);
      if (corner[axis] < sizes[axis]) {
        return true;
      }
      corner[axis] = 0;
    }
    return false;
  }

  /** Hands over a chunk's rows, less what overhangs the array's edges. */
  private void scatter(
      ByteBuffer chunk,
      int[] shape,
      int[] corner,
      int axis,
      int inChunk,
      long inArray,
      ValueConsumer pieces)
      throws IOException {
    int extent = (int) Math.min(shape[axis], sizes[axis] - corner[axis]);
    int chunkStart = inChunk * shape[axis];
    long arrayStart = inArray * sizes[axis] + corner[axis];
    if (axis == shape.length - 1) {
      pieces.put(arrayStart, chunk.position(chunkStart * element.bytes()), extent);
      return;
    }
    for (int i = 0; i < extent; i++) {
      scatter(chunk, shape, corner, axis + 1, chunkStart + i, arrayStart + i, pieces);
    }
  }

  private List<Integer> filters() {
    return ((AbstractNode) array)
        .getHeader().getMessagesOfType(FilterPipelineMessage.class).stream()
            .flatMap(message -> message.getFilters().stream())
            .map(FilterPipelineMessage.FilterInfo::getId)
            .toList();
  }

  /** jHDF's own filters would inflate a chunk to any size. */
  private ByteBuffer unpack(ByteBuffer packed, List<Integer> filters, int size) throws IOException {
    byte[] bytes = new byte[packed.remaining()];
    packed.get(bytes);
    for (int f = filters.size() - 1; f >= 0; f--) {
      bytes =
          switch (filters.get(f)) {
            case DEFLATE -> inflate(bytes, size);
            case SHUFFLE -> unshuffle(bytes);
            case CHECKSUM -> Arrays.copyOf(bytes, bytes.length - Integer.BYTES);
            default -> throw new IOException("it is compressed in a way that MATLAB does not use");
          };
    }
    if (bytes.length != size) {
      throw new IOException("a chunk is not of the size that it claims");
    }
    return ByteBuffer.wrap(bytes).order(order);
  }

  private static byte[] inflate(byte[] packed, int size) throws IOException {
    try (BoundedInput in =
        new BoundedInput(new ByteArrayInputStream(packed), packed.length).inflate(packed.length)) {
      return in.readNBytes(size + Long.BYTES);
    }
  }

  private byte[] unshuffle(byte[] shuffled) {
    byte[] bytes = shuffled.clone();
    int count = bytes.length / element.bytes();
    for (int b = 0; b < element.bytes(); b++) {
      for (int i = 0; i < count; i++) {
        bytes[i * element.bytes() + b] = shuffled[b * count + i];
      }
    }
    return bytes;
  }
}
