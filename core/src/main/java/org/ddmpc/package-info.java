/**
 * Data-driven model predictive control as a library. Start at {@link
 * org.ddmpc.Design#from(double[][], double[][])}: a recording goes in, and a {@link
 * org.ddmpc.Controller} comes out.
 */
@NullMarked
package org.ddmpc;

import org.jspecify.annotations.NullMarked;
