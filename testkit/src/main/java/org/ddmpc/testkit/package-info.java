/**
 * Contract tests. To test an extension, subclass the contract of its interface in a JUnit 5 test
 * and return an instance.
 */
@NullMarked
package org.ddmpc.testkit;

import org.jspecify.annotations.NullMarked;
