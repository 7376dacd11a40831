/** An SDP back end that calls the program CSDP. */
@NullMarked
package org.ddmpc.solver.dense.csdp;

import org.jspecify.annotations.NullMarked;
