package org.ddmpc.experiments.internal.data;

/** Gives each repeat of a study its recording. */
@FunctionalInterface
public interface DataSource {
  /** Returns the data of one repeat. A file gives the same to all. */
  Dataset load(RandomStreams random);
}
