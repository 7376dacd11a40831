/** Text, CSV and JSON files, read in any usual encoding and written atomically. */
@NullMarked
package org.ddmpc.experiments.internal.io;

import org.jspecify.annotations.NullMarked;
