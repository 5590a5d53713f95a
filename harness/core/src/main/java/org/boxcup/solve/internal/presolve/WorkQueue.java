package org.boxcup.solve.internal.presolve;

/** Numbered tasks, first in and first out, each at most once at a time. */
final class WorkQueue {
  private final int[] tasks;
  private final boolean[] waiting;
  private int first;
  private int size;

  WorkQueue(int count) {
    tasks = new int[count];
    waiting = new boolean[count];
  }

  boolean isEmpty() {
    return size == 0;
  }

  void add(int task) {
    if (!waiting[task]) {
      waiting[task] = true;
      tasks[(first + size++) % tasks.length] = task;
    }
  }

  int remove() {
    int task = tasks[first];
    first = (first + 1) % tasks.length;
    size--;
    waiting[task] = false;
    return task;
  }

  void clear() {
    while (!isEmpty()) {
      remove();
    }
  }
}
