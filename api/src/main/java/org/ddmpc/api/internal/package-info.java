/** Helpers shared by ddmpc's own modules. Not for users: anything here may change. */
@NullMarked
package org.ddmpc.api.internal;

import org.jspecify.annotations.NullMarked;
