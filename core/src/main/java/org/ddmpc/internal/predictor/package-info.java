/** The built-in predictors. */
@NullMarked
package org.ddmpc.internal.predictor;

import org.jspecify.annotations.NullMarked;
