package org.bwbwg.data;

import static org.bwbwg.data.Fixtures.M4;
import static org.bwbwg.data.Fixtures.assertRefused;
import static org.bwbwg.data.Fixtures.cell;
import static org.bwbwg.data.Fixtures.numbers;
import static org.bwbwg.data.Fixtures.rows;
import static org.bwbwg.data.Fixtures.weibull;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Rows that are kept in order, alone or in groups. */
class SampleTest {
    private final Sample rounded = Sample.read(new Columns(numbers(3, 1, 0, 1, 1, 2), numbers(2, 0, 1, 4, 4, 5),
            numbers(1, 2, 3, 4, 0.5, 0), null), M4.withResolution(1));

    @Test
    void usableRowsKeepTheirPlacesIntervalsAndWeights() {
        assertEquals(6, rounded.rowsGiven());
        assertArrayEquals(new int[] {0, 2, 3, 4}, IntStream.range(0, rounded.size()).map(rounded::row).toArray());
        assertEquals(cell(0, 0.5, 1.5, 3),
                cell(rounded.sector(1), rounded.lower(1), rounded.upper(1), rounded.weight(1)));
        assertEquals(List.of(cell(0, 0.5, 1.5, 3), cell(1, 3.5, 4.5, 4.5), cell(3, 1.5, 2.5, 1)),
                rows(rounded.exactCells()));
        assertTrue(rounded.weighted());
    }

    @Test
    void otherWeightsAndOtherSectorsGiveOtherTables() {
        assertEquals(List.of(cell(1, 3.5, 4.5, 3), cell(3, 1.5, 2.5, 7)),
                rows(rounded.cellsWithWeights(new double[] {7, 0, 1, 2})));
        assertEquals(List.of(cell(0, 3.5, 4.5, 0.5), cell(2, 0.5, 1.5, 3), cell(2, 1.5, 2.5, 1), cell(2, 3.5, 4.5, 4)),
                rows(rounded.cellsWithSectors(new int[] {2, 2, 2, 0})));
        assertRefused(() -> rounded.cellsWithWeights(new double[6]), "4 usable rows");
    }

    @Test
    @SuppressWarnings("deprecation")
    void theDeprecatedMembersKeepWorking() {
        assertEquals(List.of(cell(3, 1.5, 2.5, 7)), rows(rounded.cells(new double[] {7, 0, 0, 0})));
        assertEquals(8.5, rounded.cells(new int[] {2, 2, 2, 2}).count(2));
        assertEquals(0, rounded.tally().headX().length);
        double[] x = weibull(new SplittableRandom(1), 3000, 2);
        assertArrayEquals(Arrays.copyOf(x, 2048), Sample.of(new int[x.length], x, 3).tally().headX());
    }

    @Test
    void exactCellsHoldEveryRowWhereTheTallyIsBinned() {
        double[] x = weibull(new SplittableRandom(1), 3000, 2);
        Sample sample = Sample.of(new int[x.length], x, 3);
        Cells cells = sample.exactCells();
        Arrays.sort(x);
        assertArrayEquals(x, IntStream.range(0, cells.size()).mapToDouble(cells::lower).toArray());
    }

    @Test
    void groupsShareOneCodingAndKeepTheirOwnCounts() {
        Groups groups = Groups.read(Columns.of(Column.of("N", "NNE", "E", "VRB", "S", null), numbers(1, 2, 3, 4, 0, 6)),
                new int[] {0, 1, 0, 2, 2, 0}, 4, InputOptions.DEFAULT);
        assertEquals(4, groups.size());
        assertEquals(List.of(cell(0, 1, 1, 1), cell(4, 3, 3, 1)), rows(groups.tally(0).cells()));
        assertEquals(new Dropped(1, 0, 0), groups.tally(0).dropped());
        assertEquals(new Dropped(0, 1, 1), groups.dropped(2));
        assertRefused(() -> groups.tally(2), "no usable rows", "1 calm");
        assertRefused(() -> groups.tally(3), "no usable rows");
    }

    @Test
    void groupsWithoutAnyUsableRowStillCount() {
        Columns calms = Columns.of(numbers(1, 2), numbers(0, 0));
        assertEquals(new Dropped(0, 2, 0), Groups.read(calms, new int[2], 1, M4).dropped(0));
        assertRefused(() -> Groups.read(calms, new int[] {0, 1}, 1, M4), "group 1 in row 1");
        assertRefused(() -> Groups.read(calms, new int[3], 1, M4), "same length");
    }
}
