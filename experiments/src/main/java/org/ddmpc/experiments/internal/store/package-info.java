/** The folder of results and the formats of its files. */
@NullMarked
package org.ddmpc.experiments.internal.store;

import org.jspecify.annotations.NullMarked;
