/** Functions to be told of one kind of event. Callers loop over `all`, which costs nothing when it is empty. */
export class Listeners<Listener> {
  all: readonly Listener[] = [];

  /** Returns the function that removes the listener again. */
  add(listener: Listener): () => void {
    this.all = [...this.all, listener];
    return () => (this.all = this.all.filter((other) => other !== listener));
  }
}
