package org.bwbwg.inference;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.bwbwg.inference.BootstrapTest.refused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.BwbwgModel;
import org.bwbwg.fit.Fit;
import org.bwbwg.inference.TabData.Row;
import org.bwbwg.internal.message.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TabReadingTest {
    private static final String FILE = """
            H\u00f8vs\u00f8re, 80 m
            56.44 8.15 80.0
            4 1.00 0.00
                 10.0 20.0 30.0 40.0
            0.5 100.0 0.0 50.0 10.0
            1.5 400.0 500.0 250.0 190.0
            2.5 500.0 500.0 700.0 800.0
            """;

    private static TabData read(String text) {
        return TabFile.read(text.getBytes(UTF_8), 1000);
    }

    private static void assertRow(Row expected, Row row) {
        assertEquals(List.of(expected.direction(), expected.x(), expected.xUpper()),
                List.of(row.direction(), row.x(), row.xUpper()));
        assertEquals(expected.weight(), row.weight(), 1e-9);
    }

    @Test
    void eachClassGetsItsPartOfTheReadings() {
        TabData data = read(FILE);
        assertEquals(new TabData("H\u00f8vs\u00f8re, 80 m", 56.44, 8.15, 80, 4, data.rows(), List.of()), data);
        assertRow(new Row(0, 0, 0.5, 10), data.rows().get(0));
        assertRow(new Row(180, 0.5, 1.5, 75), data.rows().get(7));
        assertRow(new Row(270, 1.5, 2.5, 320), data.rows().get(11));
    }

    @Test
    void theSameFileIsReadHoweverItWasSaved() {
        String body = FILE.substring(FILE.indexOf('\n'));
        String title = FILE.substring(0, FILE.indexOf('\n'));
        for (String text : List.of(FILE.replace("\n", "\r\n"), FILE.replace("\n", "\r"), FILE.strip(), "\uFEFF" + FILE,
                "\n" + FILE, FILE + "\n \n\u001a", FILE.replace("\n", "  \n\n"), FILE.replace("1.00 0.00", "1 0 0"),
                title + body.replace(' ', '\t'), title + body.replace(' ', '\u00a0'), title + body.replace('.', ','),
                title + body.replaceAll("(?<=\\d) ", ","), title + body.replace('.', ',').replace(' ', ';'),
                FILE.replace("700.0", "7.0E+02"))) {
            assertEquals(read(FILE), read(text), text);
        }
        for (byte[] bytes : List.of(FILE.getBytes(ISO_8859_1), FILE.getBytes(UTF_16), FILE.getBytes(UTF_16LE),
                ("\uFEFF" + FILE).getBytes(UTF_16LE))) {
            assertEquals(read(FILE), TabFile.read(bytes, 1000));
        }
        assertEquals("", read(body).title());
        assertEquals(read(FILE).rows(), read(body).rows());
        assertEquals(read(FILE).rows(), read("1 2 3" + body).rows());
    }

    @Test
    void theFactorStretchesTheClassesAndTheOffsetTurnsTheSectors() {
        TabData data = read(FILE.replace("4 1.00 0.00", "4 2 -10"));
        assertRow(new Row(350, 0, 1, 10), data.rows().get(0));
        assertRow(new Row(170, 1, 3, 75), data.rows().get(7));
        assertTrue(data.notices().get(0).message().contains("withOffset(350)"));
        Fit fit = BwbwgModel.FREE.fit(data.sample());
        assertEquals(400, fit.observed().counts()[3], 1e-9);
        assertEquals(170, read(TabFile.DEFAULT.text(fit)).rows().stream().mapToDouble(Row::direction).distinct()
                .toArray()[2], 1e-9);
    }

    @Test
    void columnsAreScaledAndThoseFarFromTheirSumAreReported() {
        TabData rounded = read(FILE.replace("800.0", "802.0").replace("40.0\n", "40.1\n"));
        assertEquals(1000, rounded.rows().stream().mapToDouble(Row::weight).sum(), 1e-9);
        assertEquals(List.of(), rounded.notices());
        assertTrue(read(FILE.substring(0, FILE.indexOf("2.5 "))).notices().toString().contains("cut short"));
        assertTrue(read(FILE.replace("40.0\n", "30.0\n")).notices().toString().contains("add up to 90"));
        assertRow(new Row(0, 0, 1.5, 50), read(FILE.replace("0.5 100.0", "0 100.0")).rows().get(0));
    }

    @Test
    void aWrittenFileGivesItsFitBack(@TempDir Path folder) throws IOException {
        Sample rows = Series.of(3000, 0, 1);
        Fit fit = BwbwgModel.FREE.fit(rows);
        Path path = Files.writeString(folder.resolve("mast.tab"), TabFile.DEFAULT.text(fit));
        Fit again = BwbwgModel.FREE.fit(TabFile.read(path, 3000).sample());
        assertEquals(3000, again.nobs(), 1e-6);
        for (String name : List.of("q", "d", "mu", "beta", "gamma")) {
            assertEquals(fit.parameter(name).estimate(), again.parameter(name).estimate(), 1e-3, name);
        }
        assertEquals(1, TabFile.read(path).rows().stream().mapToDouble(Row::weight).sum(), 1e-12);
    }

    @Test
    void aFaultIsNamedWithItsLine() {
        refused("empty", () -> read(" \n"));
        refused("ends before the line with the latitude", () -> read("title\n"));
        refused("Line 2 of the .tab file has \"2014-01-01\"", () -> read("time,speed\n2014-01-01,3.5\n"));
        refused("Line 3 of the .tab file has a fourth number, 1", () -> read(FILE.replace("0.00", "0 1")));
        refused("gives 1000000000 sectors", () -> read(FILE.replace("4 1.00", "1e9 1")));
        refused("speed factor 0", () -> read(FILE.replace("4 1.00", "4 0")));
        refused("Line 4 of the .tab file has 4 numbers, but it should have 5", () ->
                read(FILE.replace("4 1.", "5 1.")));
        refused("Line 6 of the .tab file has \"NaN\"", () -> read(FILE.replace("250.0", "NaN")));
        refused("Line 6 of the .tab file has -250", () -> read(FILE.replace("250.0", "-250")));
        refused("Line 7 of the .tab file has the upper speed 1.5 after 1.5", () -> read(FILE.replace("2.5 ", "1.5 ")));
        refused("Sector 2", () -> read(FILE.substring(0, FILE.indexOf("1.5 "))));
        refused("2,000,000 bytes", () -> TabFile.read(new byte[2_000_001], 1));
        refused("readings is 0", () -> TabFile.read(FILE.getBytes(UTF_8), 0));
    }

    /** The property {@code tab.mutations} raises their number for a longer run. */
    @Test
    void aDamagedFileIsReadSoundlyOrRefusedAsBadInput() {
        List<String> pieces = List.of("", " ", "\n", "\r", ",", ".", "-", "e", "0", "9", "1e308", "1e-320", "\0", "\"",
                "\u00ff", ";", "e999", "\t");
        SplittableRandom random = new SplittableRandom(1);
        int accepted = 0;
        int mutations = Integer.getInteger("tab.mutations", 4000);
        for (int i = 0; i < mutations; i++) {
            StringBuilder text = new StringBuilder(FILE);
            for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(6), pieces.get(random.nextInt(pieces.size())));
            }
            try {
                List<Row> rows = TabFile.read(text.toString().getBytes(i % 2 == 0 ? UTF_8 : ISO_8859_1), 1).rows();
                assertEquals(1, rows.stream().mapToDouble(Row::weight).sum(), 1e-9, text::toString);
                assertTrue(rows.stream().allMatch(row -> row.weight() >= 0 && row.x() >= 0 && row.x() < row.xUpper()
                        && Double.isFinite(row.xUpper()) && row.direction() >= 0 && row.direction() < 360));
                accepted++;
            } catch (BadInputException refusal) {
                assertTrue(refusal.getMessage().contains(".tab file") && refusal.getMessage().length() < 400);
            }
        }
        assertTrue(accepted > mutations / 50 && accepted < mutations / 2, accepted + " were accepted");
    }
}
