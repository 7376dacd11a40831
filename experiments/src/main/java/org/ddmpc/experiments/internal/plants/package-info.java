/** The built-in plants. */
@NullMarked
package org.ddmpc.experiments.internal.plants;

import org.jspecify.annotations.NullMarked;
