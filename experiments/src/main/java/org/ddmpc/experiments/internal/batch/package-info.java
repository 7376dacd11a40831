/**
 * Makes the runs of a study on several threads. A run depends only on its place in the study, so
 * threads, shards and restarts change no result.
 */
@NullMarked
package org.ddmpc.experiments.internal.batch;

import org.jspecify.annotations.NullMarked;
