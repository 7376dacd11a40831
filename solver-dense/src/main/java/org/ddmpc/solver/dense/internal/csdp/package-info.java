/** An SDP back end that calls the program CSDP. */
@NullMarked
package org.ddmpc.solver.dense.internal.csdp;

import org.jspecify.annotations.NullMarked;
