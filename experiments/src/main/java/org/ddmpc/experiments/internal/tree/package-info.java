/**
 * YAML and JSON documents as immutable trees whose nodes know their line. An override is an edit of
 * the tree, so it is checked like the file itself.
 */
@NullMarked
package org.ddmpc.experiments.internal.tree;

import org.jspecify.annotations.NullMarked;
