/**
 * QP, QCQP and SDP through the {@code BarrierMethod} of JOptimizer.
 *
 * <p>Rows, balls and matrix inequalities all become affine maps into cones, with the barrier −log
 * det. JOptimizer takes every Newton step, with its own linear solver and line search, and also
 * solves the phase I that finds a strictly feasible start or shows that there is none. This package
 * supplies the barrier function, and fresh coordinates after every second centre, which keep the
 * library accurate close to the boundary. Limits are checked inside the callbacks, on the caller's
 * thread. Each answer is checked, and no other solver ever stands in.
 *
 * <p>JOptimizer is licensed CC BY-ND. Its jar is used unmodified and is never shaded.
 */
@NullMarked
package org.ddmpc.solver.joptimizer.internal;

import org.jspecify.annotations.NullMarked;
