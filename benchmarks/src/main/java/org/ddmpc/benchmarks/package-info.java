/** The bench command, which replays a study's closed loops under JMH. */
@NullMarked
package org.ddmpc.benchmarks;

import org.jspecify.annotations.NullMarked;
