package dev.weir.traces.read.file;

import dev.weir.testkit.ReferenceCases;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class SampleLogsTest {
    @TestFactory
    Stream<DynamicTest> giveWhatTheyWereMadeFrom() {
        return ReferenceCases.in("logs.json");
    }
}
