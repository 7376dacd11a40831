/** Controller files: a design made in one place, and run in another. */
@NullMarked
package org.ddmpc.io;

import org.jspecify.annotations.NullMarked;
