/** Designs a study's controllers and simulates their closed loops. Nothing here touches a file. */
@NullMarked
package org.ddmpc.experiments.internal.run;

import org.jspecify.annotations.NullMarked;
