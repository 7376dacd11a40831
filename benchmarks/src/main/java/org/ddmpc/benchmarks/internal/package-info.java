/**
 * The bench command, which replays a study's closed loops under JMH, and plain JMH benchmarks of
 * growth and of the terminal LMI. Once {@code ./ddmpc} has been built, run those with {@code java
 * -cp 'target/launcher/lib/*' org.openjdk.jmh.Main -e Replay}.
 */
@NullMarked
package org.ddmpc.benchmarks.internal;

import org.jspecify.annotations.NullMarked;
