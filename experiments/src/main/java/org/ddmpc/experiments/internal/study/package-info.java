/** What a study file means. Each section has a class that declares its keys and reads them. */
@NullMarked
package org.ddmpc.experiments.internal.study;

import org.jspecify.annotations.NullMarked;
