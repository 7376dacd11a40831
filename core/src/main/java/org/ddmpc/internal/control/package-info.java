/** The parts of a running controller. Set-up owns every allocation. */
@NullMarked
package org.ddmpc.internal.control;

import org.jspecify.annotations.NullMarked;
