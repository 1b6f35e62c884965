package org.efferent.recording.matlab;

import static org.assertj.core.api.Assertions.assertThat;

import org.efferent.recording.matlab.file.MatArray;
import org.efferent.recording.matlab.file.MatFile;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArrayColumnReaderTest {
  @ParameterizedTest
  @CsvSource({
    "lab-v7, epochs, 1",
    "lab-v7, wide, 0",
    "lab-v6, python, 1",
    "lab-v73, epochs, 1",
    "lab-v73-chunked, epochs, 1",
    "lab-v73-chunked, python, 1"
  })
  void readsThroughASpoolInBlocksThatDoNotDivideTheLength(String file, String name, int take) {
    MatArray matrix = MatFile.open(MatTakeContents.fixture(file)).matrix(name).orElseThrow();
    FloatSpoolFile spool = new FloatSpoolFile(file);
    ArrayColumnReader reader = new ArrayColumnReader(ArrayColumns.take(matrix, take), spool, 21);
    float[] values = new float[3];
    for (int row = 0; row < 40; row++) {
      reader.read(row, values, 0);
      float first = 1000 * take + row;
      assertThat(values).containsExactly(first, first + 100, first + 200);
    }
    spool.close();
  }
}
