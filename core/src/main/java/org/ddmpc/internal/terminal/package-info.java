/** The built-in terminal strategies, and the check that every terminal cost must pass. */
@NullMarked
package org.ddmpc.internal.terminal;

import org.jspecify.annotations.NullMarked;
