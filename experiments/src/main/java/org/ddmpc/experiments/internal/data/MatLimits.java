package org.ddmpc.experiments.internal.data;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.InflaterInputStream;
import org.ddmpc.api.InvalidInputException;

/**
 * Walks the tags of a MAT file before it is loaded. The library sets memory aside for whatever size
 * a tag claims, so every claim is held against the limits and against the element around it.
 */
final class MatLimits {
  private static final int HEADER_BYTES = 128;
  private static final int TAG_BYTES = 8;
  private static final int MATRIX = 14;
  private static final int COMPRESSED = 15;
  private static final int CELL_CLASS = 1;
  private static final int OBJECT_CLASS = 3;

  private final Path file;
  private final ByteOrder order;
  private long unpacked;

  private MatLimits(Path file, ByteOrder order) {
    this.file = file;
    this.order = order;
  }

  /** Refuses a file past the limits; one that is damaged ends in an {@link IOException}. */
  static void check(Path file) throws IOException {
    try (InputStream bytes = new BufferedInputStream(Files.newInputStream(file))) {
      bytes.skipNBytes(HEADER_BYTES - 2);
      MatLimits limits =
          new MatLimits(file, bytes.read() == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      bytes.skipNBytes(1);
      long size = Files.size(file);
      for (long at = HEADER_BYTES; at + TAG_BYTES <= size; ) {
        long type = limits.word(bytes);
        long length = limits.word(bytes);
        limits.variable(at + (type == COMPRESSED ? TAG_BYTES : 0), type == COMPRESSED);
        bytes.skipNBytes(length);
        at += TAG_BYTES + length;
      }
    }
  }

  private void variable(long offset, boolean compressed) throws IOException {
    try (InputStream raw = Files.newInputStream(file)) {
      raw.skipNBytes(offset);
      try (InputStream bytes =
          new BufferedInputStream(compressed ? new InflaterInputStream(raw) : raw)) {
        require(word(bytes) == MATRIX);
        long length = word(bytes);
        unpacked += length;
        FileLimits.bytes(file, unpacked, " when unpacked");
        array(bytes, length, 0);
      }
    }
  }

  private void array(InputStream bytes, long length, int depth) throws IOException {
    if (depth > FileLimits.NESTING) {
      throw new InvalidInputException(
          "%s nests variables deeper than the limit of %s. Save the signals as plain variables."
              .formatted(file, FileLimits.NESTING));
    }
    boolean container = false;
    long left = length;
    for (int part = 0; left >= TAG_BYTES; part++) {
      long type = word(bytes);
      long size = word(bytes);
      left -= TAG_BYTES;
      // A small element has its size in the upper half of the type, and its data inside the tag.
      if (type >>> 16 != 0) {
        continue;
      }
      require(size <= left);
      long padded = Math.min(left, (size + TAG_BYTES - 1) / TAG_BYTES * TAG_BYTES);
      long read = size;
      if (type == MATRIX) {
        array(bytes, size, depth + 1);
      } else if (part == 0 && size >= Integer.BYTES) {
        long kind = word(bytes) & 0xFF;
        container = kind >= CELL_CLASS && kind <= OBJECT_CLASS;
        read = Integer.BYTES;
      } else if (part == 1 && container) {
        double elements = 1;
        for (read = 0; read + Integer.BYTES <= size; read += Integer.BYTES) {
          elements *= (double) word(bytes);
        }
        require(elements <= (double) length);
      } else {
        read = 0;
      }
      bytes.skipNBytes(padded - read);
      left -= padded;
    }
    bytes.skipNBytes(left);
  }

  private long word(InputStream bytes) throws IOException {
    byte[] word = bytes.readNBytes(Integer.BYTES);
    require(word.length == Integer.BYTES);
    return Integer.toUnsignedLong(ByteBuffer.wrap(word).order(order).getInt());
  }

  private static void require(boolean sound) throws IOException {
    if (!sound) {
      throw new EOFException("an element does not fit");
    }
  }
}
