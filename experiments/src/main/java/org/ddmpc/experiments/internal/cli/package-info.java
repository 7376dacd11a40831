/** The command line: arguments in, tables and messages out, failures turned into exit codes. */
@NullMarked
package org.ddmpc.experiments.internal.cli;

import org.jspecify.annotations.NullMarked;
