/**
 * The stages of a design, from the settings to a checked blueprint of the controller. Not for
 * users: anything in this package and below may change.
 */
@NullMarked
package org.ddmpc.internal;

import org.jspecify.annotations.NullMarked;
