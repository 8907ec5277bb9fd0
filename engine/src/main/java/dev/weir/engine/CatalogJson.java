package dev.weir.engine;

import dev.weir.engine.internal.format.CatalogTrees;
import java.util.List;
import java.util.Map;

/**
 * Descriptions of what is loaded, as maps and lists.
 *
 * @deprecated It was never meant for use outside Weir. Read the {@link Catalog} itself, or the HTTP API.
 */
@Deprecated(since = "0.2.0")
public final class CatalogJson {
    private CatalogJson() {}

    /** Returns every model, each without the choices that it offers. */
    public static List<Map<String, Object>> models(Catalog catalog) {
        return CatalogTrees.models(catalog);
    }

    /** Returns one model with every loaded choice. */
    public static Map<String, Object> model(Catalog catalog, String id) {
        return CatalogTrees.model(catalog, id);
    }

    /** Returns every loaded choice by kind. */
    public static Map<String, Object> choices(Catalog catalog) {
        return CatalogTrees.choices(catalog);
    }

    /** Returns the jars that were loaded and those that were rejected. */
    public static Map<String, Object> plugins(Catalog catalog) {
        return CatalogTrees.plugins(catalog);
    }
}
