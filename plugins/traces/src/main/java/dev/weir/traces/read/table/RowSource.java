package dev.weir.traces.read.table;

import java.io.IOException;
import java.util.function.Predicate;

/** A file in one format, seen as rows that can be read from the start any number of times. */
public interface RowSource {
    /** The formats whose columns follow different customs. */
    enum Format {
        /** Delimited text or a sheet, which people edit: it may have titles, totals and decimal commas. */
        TABLE,
        W3C,
        /** A W3C log that says that Microsoft's software wrote it. */
        IIS,
        ZEEK,
        ACCESS_LOG,
        JSON
    }

    /** Returns the format. */
    Format format();

    /** Returns the file as a note names it, such as "a W3C log". */
    String caption();

    /** Returns the names of the columns and the first rows. */
    TableStart start();

    /** Says whether semicolons part the fields. */
    default boolean hasSemicolons() {
        return false;
    }

    /** Fills a row with each of the file's in turn, for as long as {@code goOn} returns true. */
    void read(Row row, Predicate<Row> goOn) throws IOException;
}
