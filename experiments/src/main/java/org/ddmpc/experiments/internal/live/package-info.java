/** The line protocol of {@code ddmpc control}. */
@NullMarked
package org.ddmpc.experiments.internal.live;

import org.jspecify.annotations.NullMarked;
