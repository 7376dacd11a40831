/** Reading and writing text files, shared with the command line. */
@NullMarked
package org.ddmpc.io.internal;

import org.jspecify.annotations.NullMarked;
