/** A stack that keeps its room. An array gives that up each time it empties, and must then allocate again. */
export class Stack<T> {
  size = 0
  private readonly items: T[] = []

  push(item: T): void {
    this.items[this.size++] = item
  }

  pop(): T {
    return this.items[--this.size]!
  }

  peek(): T {
    return this.items[this.size - 1]!
  }
}
