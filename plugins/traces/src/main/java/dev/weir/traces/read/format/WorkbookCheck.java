package dev.weir.traces.read.format;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import dev.weir.api.InputException;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.Wording;
import dev.weir.traces.read.table.Row;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Looks through a workbook's parts before the library does. The library holds the shared strings, the styles and each
 * row in memory, and makes room for whatever column or string a cell names, so one bad number could fill the heap.
 */
public final class WorkbookCheck {
    static final int MOST_STRINGS = 1_500_000;
    static final int MOST_CHARACTERS = 32_000_000;

    /** Of styles, sheets, links between parts and formulas over ranges, which the library all keeps. */
    private static final int MOST_KEPT_ELEMENTS = 200_000;

    private static final int MOST_CELLS_IN_A_ROW = 16_384;
    private static final int DEEPEST = 100;

    private long strings;
    private long stringCharacters;
    private long highestString = -1;
    private long keptElements;
    private boolean hasStyles;

    // Where the parser is.
    private int depth;
    private int cellsInRow;
    private long rowCharacters;
    private boolean inStrings;
    private boolean cellNamesString;
    private long unparsedBytes;

    /** Checks one part, which is XML. */
    public void check(InputStream part) {
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        depth = 0;
        rowCharacters = 0;
        try {
            XMLStreamReader xml = factory.createXMLStreamReader(new Metered(part));
            while (xml.hasNext()) {
                unparsedBytes = 0;
                switch (xml.next()) {
                    case XMLStreamConstants.START_ELEMENT -> begin(xml);
                    case XMLStreamConstants.END_ELEMENT -> depth--;
                    case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> count(xml.getTextLength());
                    default -> {}
                }
            }
        } catch (InputException refusal) {
            throw refusal;
        } catch (XMLStreamException | RuntimeException malformed) {
            throw Workbook.damaged();
        }
    }

    private void begin(XMLStreamReader xml) throws XMLStreamException {
        inStrings = depth == 0 ? xml.getLocalName().equals("sst") : inStrings;
        require(++depth <= DEEPEST);
        switch (xml.getLocalName()) {
            case "si" -> strings++;
            case "styleSheet" -> hasStyles = true;
            case "xf", "numFmt", "sheet", "Relationship" -> keptElements++;
            case "f" -> keptElements += xml.getAttributeValue(null, "ref") == null ? 0 : 1;
            case "row" -> {
                cellsInRow = 0;
                rowCharacters = 0;
            }
            case "c" -> {
                String address = xml.getAttributeValue(null, "r");
                require(address == null || hasShortColumn(address));
                cellNamesString = "s".equals(xml.getAttributeValue(null, "t"));
                // The list of cells to recalculate uses the same tag, outside any row.
                require(depth == 2 || ++cellsInRow <= MOST_CELLS_IN_A_ROW);
            }
            case "v" -> {
                if (cellNamesString) {
                    String index = xml.getElementText();
                    highestString = Math.max(highestString, index.isEmpty() ? -1 : Integer.parseInt(index));
                    cellNamesString = false;
                    depth--;
                }
            }
            default -> {}
        }
        if (strings > MOST_STRINGS || keptElements > MOST_KEPT_ELEMENTS) {
            throw tooLarge(
                    strings > MOST_STRINGS
                            ? Wording.count(MOST_STRINGS, "different text")
                            : Wording.number(MOST_KEPT_ELEMENTS) + " styles and formulas over ranges");
        }
    }

    private static boolean hasShortColumn(String address) {
        return address.chars().filter(Character::isLetter).count() <= 3;
    }

    private void count(int characters) {
        stringCharacters += inStrings ? characters : 0;
        rowCharacters += inStrings ? 0 : characters;
        if (stringCharacters > MOST_CHARACTERS || rowCharacters > MOST_CHARACTERS) {
            throw tooLarge(Wording.number(MOST_CHARACTERS) + " characters of different texts");
        }
    }

    /** Checks the parts against each other, and says whether the workbook has styles. */
    public boolean finish() {
        require(highestString < strings);
        return hasStyles;
    }

    private static void require(boolean sound) {
        if (!sound) {
            throw Workbook.damaged();
        }
    }

    private static InputException tooLarge(String limit) {
        return new InputException(ReadOptions.TRACE, "is a workbook with over " + limit + "; save the sheet as CSV");
    }

    /** Stops the parser from gathering one endless tag or text. */
    private final class Metered extends FilterInputStream {
        Metered(InputStream part) {
            super(part);
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int read = in.read(bytes, offset, length);
            unparsedBytes += read;
            require(unparsedBytes <= 4L * Row.MOST_CHARACTERS);
            return read;
        }
    }
}
