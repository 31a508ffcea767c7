package org.bwbwg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the Java examples of the manual: the blocks of a page, in order, as the body of one method. */
class DocsTest {
    private static final Pattern BLOCK = Pattern.compile("^```java\n(.*?)^```", Pattern.DOTALL | Pattern.MULTILINE);

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            return Stream.concat(Stream.of(Path.of("README.md")), docs.sorted())
                    .filter(page -> page.toString().endsWith(".md") && !code(page).isEmpty()).toList();
        }
    }

    private static List<String> code(Path page) {
        try {
            return BLOCK.matcher(Files.readString(page)).results().flatMap(block -> block.group(1).lines()).toList();
        } catch (IOException unreadable) {
            throw new AssertionError(unreadable);
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void examplesRun(Path page, @TempDir Path folder) throws Exception {
        Path source = folder.resolve("Example.java");
        Map<Boolean, String> byImport = code(page).stream()
                .collect(Collectors.partitioningBy(line -> line.startsWith("import "), Collectors.joining("\n")));
        Files.writeString(source, byImport.get(true) + "\npublic class Example {\n"
                + "public static void run() throws Exception {\n" + byImport.get(false) + "\n}}");
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, output, "-encoding", "UTF-8", "-cp",
                "target/classes", source.toString()), output::toString);
        PrintStream console = System.out;
        URL[] classes = {folder.toUri().toURL()};
        try (URLClassLoader loader = new URLClassLoader(classes, getClass().getClassLoader())) {
            System.setOut(new PrintStream(output));
            loader.loadClass("Example").getMethod("run").invoke(null);
        } finally {
            System.setOut(console);
        }
        assertTrue(!output.toString().contains("NaN"), output::toString);
    }
}
