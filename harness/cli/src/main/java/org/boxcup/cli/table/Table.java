package org.boxcup.cli.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Named columns over a list of items. Cells are made when they are read, so a long table costs no
 * memory.
 */
public final class Table<T> {
  private final String name;
  private final String caption;
  private final List<T> items;
  private final List<String> headers = new ArrayList<>();
  private final List<Function<T, Cell>> columns = new ArrayList<>();

  public Table(String name, String caption, List<T> items) {
    this.name = name;
    this.caption = caption;
    this.items = items;
  }

  /** A table that is printed, and so needs no name or caption. */
  public static <T> Table<T> of(List<T> items) {
    return new Table<>("", "", items);
  }

  public Table<T> column(String header, Function<T, Cell> cell) {
    headers.add(header);
    columns.add(cell);
    return this;
  }

  public String name() {
    return name;
  }

  public String caption() {
    return caption;
  }

  public List<String> headers() {
    return headers;
  }

  public int size() {
    return items.size();
  }

  public List<Cell> row(int index) {
    T item = items.get(index);
    return columns.stream().map(column -> column.apply(item)).toList();
  }

  /** Whether a column holds numbers, and so is aligned to the right. */
  public boolean isNumeric(int column) {
    return items.stream()
        .map(columns.get(column))
        .filter(cell -> !cell.equals(Cell.blank()))
        .findFirst()
        .map(Cell::isNumber)
        .orElse(false);
  }
}
