/** Lays a chart out and writes it as PNG, SVG or PDF. Shared between modules, and no part of the API. */
@NullMarked
package org.simtestbed.internal.render;

import org.jspecify.annotations.NullMarked;
