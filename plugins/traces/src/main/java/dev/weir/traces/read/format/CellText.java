package dev.weir.traces.read.format;

import dev.weir.traces.read.value.Decimal;
import dev.weir.traces.read.value.SerialDates;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;

/** Writes a workbook's cell as text. A date or a span of time is a number of days that only its style sets apart. */
final class CellText {
    private enum Style {
        NUMBER,
        DATE,
        CLOCK
    }

    /** Quoted and escaped text, padding, colours and locales; but not the [h] of elapsed hours. */
    private static final Pattern NOT_A_CODE =
            Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general|am/pm");

    private static final int DAYS_FROM_1900_TO_1904 = 1462;

    /** A clock's style on so many days only hides their date. */
    private static final int LONGEST_SPAN = 10_000;

    private static final int LAST_DATE = 100_000;
    private static final long DAY = Duration.ofDays(1).toMillis();

    private final boolean from1904;
    private final Map<Integer, Style> styles = new HashMap<>();

    CellText(boolean from1904) {
        this.from1904 = from1904;
    }

    String of(Cell cell) {
        String raw = cell.getRawValue().replace('\u00a0', ' ').strip();
        if (cell.getValue() instanceof Boolean truth) {
            return truth.toString();
        }
        if (!(cell.getValue() instanceof BigDecimal)) {
            return raw;
        }
        Style style = cell.getDataFormatId() == null
                ? Style.NUMBER
                : styles.computeIfAbsent(
                        cell.getDataFormatId(), id -> styleOf(id, String.valueOf(cell.getDataFormatString())));
        double days = style == Style.NUMBER ? -1 : Double.parseDouble(raw);
        if (days < 0 || days > LAST_DATE) {
            // A stored number has no thousands, and one more digit says so.
            return Decimal.isAmbiguous(raw) ? raw + "0" : raw;
        }
        // Spreadsheets show milliseconds at most; anything finer is the rounding of the fraction.
        long millis = Math.round(days * DAY);
        if (days < (style == Style.CLOCK ? LONGEST_SPAN : 1)) {
            return String.format(
                    Locale.ROOT,
                    "%02d:%02d:%02d.%03d",
                    millis / 3_600_000,
                    millis / 60_000 % 60,
                    millis / 1000 % 60,
                    millis % 1000);
        }
        millis += ((from1904 ? DAYS_FROM_1900_TO_1904 : 0) - SerialDates.EPOCH_DAY) * DAY;
        return LocalDateTime.ofEpochSecond(
                        Math.floorDiv(millis, 1000), Math.floorMod(millis, 1000) * 1_000_000, ZoneOffset.UTC)
                .format(DateTimeFormatter.ISO_LOCAL_DATE_TIME);
    }

    private static Style styleOf(int id, String format) {
        // The built-in dates of East Asian locales come without their codes.
        if ((id >= 27 && id <= 36) || (id >= 50 && id <= 58)) {
            return Style.DATE;
        }
        String codes = NOT_A_CODE.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
        if (codes.contains("y") || codes.contains("d")) {
            return codes.contains("y") || codes.contains("mmm") || !codes.contains("h") ? Style.DATE : Style.CLOCK;
        }
        return codes.contains("h") || codes.contains("s") || codes.contains("[m") ? Style.CLOCK : Style.NUMBER;
    }
}
