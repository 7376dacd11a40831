/**
 * Values shared by all of ddmpc, and the {@link org.ddmpc.api.Extension} that every pluggable part
 * is. Values are immutable and checked on construction.
 */
@NullMarked
package org.ddmpc.api;

import org.jspecify.annotations.NullMarked;
