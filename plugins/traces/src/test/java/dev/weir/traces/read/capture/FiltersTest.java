package dev.weir.traces.read.capture;

import static dev.weir.traces.read.capture.Captures.udp;
import static java.nio.ByteOrder.BIG_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.weir.api.InputException;
import dev.weir.traces.read.file.Reading;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiltersTest {
    private static final String BACK = "020000000002 020000000001 0800";
    private static final String V6 = "20010db8000000000000000000000001 20010db8000000000000000000000002";

    /** Packets of sizes 101 to 107, so that a size tells which was kept. */
    private static final byte[] MIXED = Captures.pcapOf(
            1,
            "MACS 0800" + udp(0, 1, 2, 1000, 53),
            BACK + udp(0, 2, 1, 53, 1000),
            "MACS 0800" + udp(2, 1, 2, 1000, 53),
            "MACS 0800 46000020 00000000 4006 0000 c0000201 c0000281 00000000 1388 01bb",
            "MACS 86dd 60100000 0010 00 40" + V6 + "1100000000000000 1389 0035",
            "MACS 0800 4500001c 00072000 4011 0000 c0000203 c0000202 1b58 1b59",
            "MACS 0800 4500001c 000700b9 4011 0000 c0000203 c0000202 0035 0035");

    private static final byte[] TWO_PORTS = new Captures.Blocks()
            .section(BIG_ENDIAN)
            .described("0002 0004 65746830 0008 0008 0000000000989680")
            .described("0002 0004 65746831 0008 0008 000000003b9aca00")
            .frame(0, 101, "0002 0004 00000001")
            .frame(0, 102, "0002 0004 00000002 0004 0008 0000000000000003")
            .frame(1, 103, "0002 0004 00000002")
            .frame(0, 104, "")
            .block(5, body -> body.putInt(0).putLong(0).put(Captures.bytes("0005 0008 0000000000000004")))
            .block(
                    5,
                    body -> body.putInt(0)
                            .putLong(0)
                            .put(Captures.bytes("0005 0008 0000000000000005 0007 0008 0000000000000002")))
            .bytes();

    @TempDir
    Path folder;

    private String sizes(byte[] file, String options) throws IOException {
        return Reading.of(folder, file, options.split(" ")).brief().replaceAll("[^ ]+:10", "");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            address=192.0.2.1                           | 1 2 3 4
            address=192.0.2.1 direction=out             | 1 3 4
            address=192.0.2.1 direction=in              | 2
            address=192.0.2.128/25                      | 4
            address=2001:db8::/32,192.0.2.3             | 5 6 7
            address=02-00-00-00-00-01 direction=out     | 2
            protocol=TCP                                | 4
            protocol=17 port=53                         | 1 2 3 5
            port=443,5001-5002                          | 4 5
            port=7001                                   | 6 7
            """)
    void keepsWhatMatches(String options, String kept) throws IOException {
        assertThat(sizes(MIXED, options)).isEqualTo(kept);
    }

    @ParameterizedTest
    @CsvSource({"direction=in, 1", "direction=out, 2 3", "interface=eth1, 3", "interface=0 direction=out, 2"})
    void followsWhatPcapngRecords(String options, String kept) throws IOException {
        assertThat(sizes(TWO_PORTS, options)).isEqualTo(kept);
    }

    @Test
    void aCookedCaptureHasAnInterfaceAndADirectionForEachPacket() throws IOException {
        String cooked = "0800 0000 0000000%d 0001 0%d 06 0000000000000000" + udp(0, 1, 2, 1, 2);
        byte[] file = Captures.pcapOf(276, cooked.formatted(2, 0), cooked.formatted(2, 4), cooked.formatted(3, 4));
        assertThat(sizes(file, "interface=2 direction=out")).isEqualTo("2");
        assertThat(Reading.of(folder, file).warnings()).contains("1 packet in and 2 out", "several interfaces (2, 3)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            direction=out       | address=192.0.2.1 direction=out
            address=example.org | is not an address
            address=10.0.0.0/33 | is not an address
            address=1::2::3     | is not an address
            address=10.0.0.1    | none of the capture's 7 packets
            port=70000          | is not a port
            protocol=http       | tcp, udp
            interface=eth0      | its interfaces are 0
            """)
    void aFilterThatCannotWorkIsRefused(String option, String message) {
        InputException refusal = catchThrowableOfType(InputException.class, () -> Reading.of(folder, MIXED, option));
        assertThat(option).startsWith(refusal.errors().get(0).field() + "=");
        assertThat(refusal).hasMessageContaining(message);
    }

    @Test
    void warnsOfBothDirectionsUntilOneIsChosen() throws IOException {
        assertThat(Reading.of(folder, MIXED).warnings()).contains("both directions", "from 192.0.2.1 to 192.0.2.2");
        Reading oneWay = Reading.of(folder, MIXED, "address=192.0.2.1", "direction=out");
        assertThat(oneWay.warnings()).isEmpty();
        assertThat(oneWay.notes()).contains("Read 3 packets", "Left out 4 packets");
        assertThat(Reading.of(folder, TWO_PORTS).warnings()).contains("1 packet in and 2 out", "0 'eth0', 1 'eth1'");
        assertThat(Reading.of(folder, TWO_PORTS, "direction=out").warnings())
                .contains("1 packet whose direction is not recorded")
                .doesNotContain("both directions");
    }

    @Test
    void reportsTheSpeedAndDropsOfTheInterfacesInUse() throws IOException {
        assertThat(Reading.of(folder, TWO_PORTS).trace().description().linkSpeed())
                .isEmpty();
        Reading first = Reading.of(folder, TWO_PORTS, "interface=eth0");
        assertThat(first.trace().description().linkSpeed()).hasValue(1.25e6);
        assertThat(first.warnings()).contains("dropped 7 packets");
        assertThat(Reading.of(folder, TWO_PORTS, "interface=eth1").warnings()).isEmpty();
    }

    @Test
    void flowsComeFromAddressesProtocolAndPorts() throws IOException {
        Reading reading = Reading.of(folder, MIXED, "DETAILED");
        assertThat(String.join(" ", reading.details()).replace(":NaN", ""))
                .isEqualTo("0:false 1:false 0:true 2:false 3:true 4:false 4:false");
        assertThat(Reading.of(folder, MIXED, "DETAILED", "flowColumn=none").details())
                .hasSize(7)
                .allMatch(details -> details.startsWith("0:"));
    }

    @Test
    void countsThePacketsWithoutAnIpHeader() throws IOException {
        byte[] file =
                Captures.pcapOf(105, "8000 WIFI", "0841 WIFI 0102030405060708090a", "0801 WIFI", "0801 WIFI SNAP 45b8");
        Reading reading = Reading.of(folder, file);
        assertThat(reading.warnings()).contains("in 2 of 4 packets (1 encrypted; 1 cut short before it)");
        assertThat(reading.notes()).contains("no IP header in 1 packet");
    }
}
