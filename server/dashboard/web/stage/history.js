/**
 * The states of something that is being edited, for undo and redo. A state is never changed once another follows it.
 * @template State
 */
export class History {
  /**
   * @param {State} first
   * @param {() => void} onChange
   */
  constructor(first, onChange) {
    this.states = [first];
    this.index = 0;
    this.onChange = onChange;
  }

  get current() {
    return this.states[this.index];
  }

  /** @param {State} state */
  push(state) {
    this.states.splice(++this.index, Infinity, state);
    this.onChange();
  }

  /** Takes the newest state back for good. */
  drop() {
    this.states.length = this.index--;
    this.onChange();
  }

  /** @param {-1 | 1} way */
  canGo(way) {
    return this.index + way in this.states;
  }

  /** @param {-1 | 1} way -1 undoes and 1 redoes */
  go(way) {
    if (!this.canGo(way)) return;
    this.index += way;
    this.onChange();
  }
}
