/** Designs outside Java: in a controller file, and in MATLAB or Octave. */
@NullMarked
package org.ddmpc.io;

import org.jspecify.annotations.NullMarked;
