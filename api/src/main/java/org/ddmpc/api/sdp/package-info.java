/** Semidefinite programs with block-diagonal linear matrix inequalities. */
@NullMarked
package org.ddmpc.api.sdp;

import org.jspecify.annotations.NullMarked;
