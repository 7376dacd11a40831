/**
 * Factorisations of {@link org.ddmpc.api.Matrix}. Hipparchus does the work, except for the
 * streaming triangular factor, which it lacks.
 */
@NullMarked
package org.ddmpc.internal.linalg;

import org.jspecify.annotations.NullMarked;
