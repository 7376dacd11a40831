/** Judges whether a recording can carry a controller. */
@NullMarked
package org.ddmpc.internal.inspect;

import org.jspecify.annotations.NullMarked;
