/** Small helpers that the toolkit and the built-in plugins share. They are not API, and may change in any release. */
@NullMarked
package dev.weir.toolkit.internal;

import org.jspecify.annotations.NullMarked;
