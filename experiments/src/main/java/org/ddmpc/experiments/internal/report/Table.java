package org.ddmpc.experiments.internal.report;

import java.util.List;
import java.util.function.Function;

/** A table as text, which the terminal, the page and LaTeX each lay out in their own way. */
public record Table(List<Heading> headings, List<List<String>> rows) {
  /** The title of a column, and whether it holds numbers. */
  public record Heading(String title, boolean numeric) {}

  /** A heading, and how to fill a cell below it. */
  record Column<T>(String title, boolean numeric, Function<T, String> cell) {}

  static <T> Table of(List<Column<T>> columns, List<T> items) {
    return new Table(
        columns.stream().map(column -> new Heading(column.title(), column.numeric())).toList(),
        items.stream()
            .map(item -> columns.stream().map(column -> column.cell().apply(item)).toList())
            .toList());
  }

  /** Returns the first rows. */
  public Table first(int count) {
    return new Table(headings, rows.stream().limit(count).toList());
  }
}
