// Which part of a picture is in view. Points in the view are in CSS pixels, and points of the picture in cells.

const LARGEST_CELL = 96;
const SMALLEST_SNAPPED_CELL = 4; // device pixels

/** @type {(value: number, least: number, most: number) => number} */
export const clamp = (value, least, most) => Math.min(Math.max(value, least), most);

export class Camera {
  constructor() {
    this.view = [1, 1];
    this.size = [1, 1];
    this.centre = [0, 0];
    this.zoom = 0; // the side that a cell is asked to have; up to `fit`, the whole picture shows
  }

  get fit() {
    return Math.min(this.view[0] / this.size[0], this.view[1] / this.size[1]);
  }

  get isZoomed() {
    return this.zoom > this.fit;
  }

  /** A cell's side. It is a whole number of device pixels, or hairlines would show between tiles. */
  get side() {
    const pixels = Math.max(this.zoom, this.fit) * devicePixelRatio;
    return (pixels < SMALLEST_SNAPPED_CELL ? pixels : Math.floor(pixels)) / devicePixelRatio;
  }

  /** The picture's point that is in the middle of the view, once that is kept from straying off the picture. */
  get middle() {
    return this.centre.map((at, axis) => {
      const half = Math.min(this.view[axis] / this.side, this.size[axis]) / 2;
      return clamp(at, half, this.size[axis] - half);
    });
  }

  /** Where the picture's top left corner lies in the view. */
  get corner() {
    return this.middle.map(
      (at, axis) => Math.round((this.view[axis] / 2 - at * this.side) * devicePixelRatio) / devicePixelRatio,
    );
  }

  /** @param {number[]} point */
  toPicture(point) {
    return this.corner.map((corner, axis) => (point[axis] - corner) / this.side);
  }

  /** @param {number[]} point */
  toView(point) {
    return this.corner.map((corner, axis) => corner + point[axis] * this.side);
  }

  /** @param {number[]} shift */
  pan(shift) {
    this.centre = this.middle.map((at, axis) => at - shift[axis] / this.side);
  }

  /**
   * @param {number} factor
   * @param {number[]} [pivot] the point of the view that stays still
   */
  zoomBy(factor, pivot = this.view.map((length) => length / 2)) {
    const held = this.toPicture(pivot);
    const wanted = Math.min(Math.max(this.zoom, this.fit) * factor, Math.max(LARGEST_CELL, this.fit));
    this.zoom = wanted > this.fit ? wanted : 0;
    this.centre = held.map((at, axis) => at + (this.view[axis] / 2 - pivot[axis]) / this.side);
  }

  /**
   * The nearest centre from which `point` is within the middle part of the view.
   * @param {number[]} point
   * @param {number} share of the view, that the middle part takes
   */
  centreFor(point, share) {
    return this.middle.map((at, axis) => {
      const slack = (share * this.view[axis]) / this.side / 2;
      return clamp(at, point[axis] - slack, point[axis] + slack);
    });
  }
}
