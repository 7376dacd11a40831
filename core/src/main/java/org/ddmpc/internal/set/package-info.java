/**
 * Terminal sets. Each is built once and follows the setpoint through the bounds of its rows or its
 * radius.
 */
@NullMarked
package org.ddmpc.internal.set;

import org.jspecify.annotations.NullMarked;
