/** Equilibria, and the completion of setpoints that give only inputs or only outputs. */
@NullMarked
package org.ddmpc.internal.setpoint;

import org.jspecify.annotations.NullMarked;
