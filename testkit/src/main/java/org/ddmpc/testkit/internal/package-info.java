/** Problems with known answers, for the contract suites and the built-in solvers. */
@NullMarked
package org.ddmpc.testkit.internal;

import org.jspecify.annotations.NullMarked;
