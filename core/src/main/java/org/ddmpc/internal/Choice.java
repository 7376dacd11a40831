package org.ddmpc.internal;

import org.ddmpc.api.Options;

/**
 * An extension that the user chose.
 *
 * @param name its name
 * @param options the options given to it
 */
public record Choice(String name, Options options) {}
