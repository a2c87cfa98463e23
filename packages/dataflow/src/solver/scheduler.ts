import { Worklist } from "./worklist.ts";

/** The empty list of readers, and the lack of a running task. */
export const NONE = -1;

export function doubled(array: Int32Array): Int32Array {
  const grown = new Int32Array(array.length * 2);
  grown.set(array);
  return grown;
}

export interface Tasks {
  readonly count: number;
  /** This task starts only once all before it have settled. */
  readonly secondPhase: number;
  run(task: number): void;
  /** Whether it reads so much that it should run again only once all else has settled. */
  isCostly(task: number): boolean;
}

/**
 * Runs numbered tasks, the least first, and runs one again when something that it has read changes.
 * The lists of readers are linked through one typed array, so recording a read allocates nothing.
 */
export class Scheduler {
  current: number = NONE;
  isFinished = false;
  private woken = new Worklist(0);
  private postponed = new Worklist(0);
  /** Pairs of a task and the position of the next pair. */
  private links: Int32Array = new Int32Array(1024);
  private used = 0;
  private free = NONE;

  /** Adds the running task to a list of readers, and returns the new list. */
  subscribe(readers: number): number {
    if (readers !== NONE && this.links[readers] === this.current) return readers;
    const link = this.allocate();
    this.links[link] = this.current;
    this.links[link + 1] = readers;
    return link;
  }

  /** Wakes a list of readers and uses it up: each reads again when it runs. */
  wake(readers: number): void {
    const { links } = this;
    while (readers !== NONE) {
      const next = links[readers + 1];
      this.woken.add(links[readers]);
      links[readers + 1] = this.free;
      this.free = readers;
      readers = next;
    }
  }

  /** Runs each task once, in order, settling all that came before it first, apart from what is costly. */
  sweep(tasks: Tasks): void {
    const { count, secondPhase } = tasks;
    this.woken = new Worklist(count);
    this.postponed = new Worklist(count);
    for (let task = 0; task < count; task++) {
      if (task === secondPhase) this.drain(tasks);
      tasks.run((this.current = task));
      this.runCheap(tasks);
    }
    this.drain(tasks);
  }

  drain(tasks: Tasks): void {
    for (this.runCheap(tasks); !this.postponed.isEmpty; this.runCheap(tasks))
      tasks.run((this.current = this.postponed.takeLeast()));
    this.current = NONE;
  }

  private runCheap(tasks: Tasks): void {
    while (!this.woken.isEmpty) {
      const task = this.woken.takeLeast();
      if (tasks.isCostly(task)) this.postponed.add(task);
      else tasks.run((this.current = task));
    }
  }

  private allocate(): number {
    const link = this.free;
    if (link !== NONE) {
      this.free = this.links[link + 1];
      return link;
    }
    if (this.used === this.links.length) this.links = doubled(this.links);
    return (this.used += 2) - 2;
  }
}
