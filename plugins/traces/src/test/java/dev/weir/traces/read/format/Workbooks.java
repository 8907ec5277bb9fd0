package dev.weir.traces.read.format;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes small workbooks. A sheet is comma-separated text with tildes for line ends; 1.5@2 is a number in style 2. */
public final class Workbooks {
    private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    /** Plain, date and time, date, time of day, elapsed time, and a number with a word that has date letters. */
    private static final String STYLES = """
            <styleSheet><numFmts><numFmt numFmtId="164" formatCode="[$-409]yyyy\\-mm\\-dd\\ hh:mm:ss.000"/>
            <numFmt numFmtId="165" formatCode="[Red]0.0 &quot;days&quot;"/></numFmts><cellXfs><xf numFmtId="0"/>
            <xf numFmtId="164"/><xf numFmtId="14"/><xf numFmtId="21"/><xf numFmtId="46"/><xf numFmtId="165"/></cellXfs></styleSheet>""";

    private Workbooks() {}

    /** Returns the parts of a workbook by name. */
    public static Map<String, String> parts(boolean from1904, String... sheets) {
        Map<String, String> parts = new LinkedHashMap<>();
        List<String> strings = new ArrayList<>();
        StringBuilder listed = new StringBuilder();
        StringBuilder links = new StringBuilder();
        for (int i = 1; i <= sheets.length; i++) {
            listed.append("<sheet name='S%d' sheetId='%<d' r:id='r%<d'/>".formatted(i));
            links.append("<Relationship Id='r%d' Target='sheet%<d.xml'/>".formatted(i));
            parts.put("xl/sheet" + i + ".xml", sheet(sheets[i - 1], strings));
        }
        parts.put(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/styles.xml' ContentType='" + TYPE + "styles+xml'/>"
                        + "<Override PartName='/xl/strings.xml' ContentType='" + TYPE + "sharedStrings+xml'/></Types>");
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>"
                        + "<workbookPr date1904='" + from1904 + "'/><sheets>" + listed + "</sheets></workbook>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
        parts.put("xl/styles.xml", STYLES);
        parts.put("xl/strings.xml", "<sst><si><t>" + String.join("</t></si><si><t>", strings) + "</t></si></sst>");
        return parts;
    }

    private static String sheet(String text, List<String> strings) {
        StringBuilder xml = new StringBuilder("<worksheet><sheetData>");
        String[] rows = text.split("~", -1);
        for (int row = 1; row <= rows.length; row++) {
            xml.append("<row r='" + row + "'>");
            String[] cells = rows[row - 1].split(",", -1);
            for (int column = 0; column < cells.length; column++) {
                String[] styled = (cells[column] + "@0").split("@", -1);
                String start = "<c r='" + (char) ('A' + column) + row + "'";
                if (styled[0].matches("[\\d.]+")) {
                    xml.append(start + " s='" + styled[1] + "'><v>" + styled[0] + "</v></c>");
                } else if (!styled[0].isEmpty()) {
                    xml.append(start + " t='s'><v>" + strings.size() + "</v></c>");
                    strings.add(styled[0]);
                }
            }
            xml.append("</row>");
        }
        return xml + "</sheetData></worksheet>";
    }

    public static byte[] zip(Map<String, String> parts) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(packed)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                ZipEntry entry = new ZipEntry(part.getKey());
                entry.setTime(1_700_000_000_000L);
                zip.putNextEntry(entry);
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return packed.toByteArray();
    }
}
