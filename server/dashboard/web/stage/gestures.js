// Mouse and fingers on the easel. The wheel and a pinch zoom, and a drag pans unless the mode in view takes it.
/** @import { Easel } from "./easel.js" */
/** @import { Mode } from "../types.js" */

const SWIPE_PIXELS = 24;
const ZOOM_PER_WHEEL_PIXEL = 0.002;
const WHEEL_LINE_PIXELS = 32;

/** @param {number[][]} points */
const middleOf = (points) => [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);

/** @param {number[][]} points */
const spanOf = ([a, b]) => (b ? Math.hypot(a[0] - b[0], a[1] - b[1]) : 0);

/**
 * @param {HTMLElement} element
 * @param {MouseEvent} event
 */
export function pointIn(element, event) {
  const { left, top } = element.getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
}

/**
 * The page goes on scrolling under the wheel unless zooming is clearly meant.
 * @param {Easel} easel
 * @param {WheelEvent} event
 */
function onWheel(easel, event) {
  if (!event.ctrlKey && !easel.camera.isZoomed && (event.deltaY >= 0 || scrollY > 0)) return;
  event.preventDefault();
  const pixels = event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE_PIXELS);
  const pinchGain = event.ctrlKey && Math.abs(pixels) < WHEEL_LINE_PIXELS ? 5 : 1; // a touchpad's pinch comes in small steps
  easel.camera.zoomBy(Math.exp(-pixels * pinchGain * ZOOM_PER_WHEEL_PIXEL), pointIn(easel.canvas, event));
  easel.draw();
}

/**
 * @param {Easel} easel
 * @param {() => Mode} currentMode
 * @param {(cell: number[] | null) => void} onPoint hears which cell is pointed at
 */
export function listenForGestures(easel, currentMode, onPoint) {
  const { canvas, camera } = easel;
  /** @type {Map<number, number[]>} */
  const pointers = new Map();
  /** @type {"pan" | "stroke" | "swipe" | "spent"} */
  let gesture = "pan";
  /** @param {PointerEvent} event */
  const cellOf = (event) => camera.toPicture(pointIn(canvas, event)).map(Math.floor);

  canvas.parentElement?.addEventListener("wheel", (event) => onWheel(easel, event), { passive: false });
  canvas.onpointerdown = (event) => {
    const mode = currentMode();
    const isPlain = event.button === 0 && !event.shiftKey && pointers.size === 0;
    if (gesture === "stroke" && pointers.size === 1) mode.dropStroke?.(); // it was the first finger of a pinch
    gesture =
      isPlain && mode.stroke ? "stroke" : isPlain && mode.swipe && event.pointerType === "touch" ? "swipe" : "pan";
    pointers.set(event.pointerId, pointIn(canvas, event));
    canvas.setPointerCapture(event.pointerId);
    canvas.focus({ preventScroll: true });
    if (gesture === "stroke") mode.stroke?.(cellOf(event), true);
    onPoint(cellOf(event));
  };
  canvas.onpointermove = (event) => {
    const [from, to] = [pointers.get(event.pointerId), pointIn(canvas, event)];
    if (!from || gesture === "stroke") onPoint(cellOf(event));
    if (!from) return;
    if (gesture === "stroke") currentMode().stroke?.(cellOf(event), false);
    if (gesture === "swipe" && spanOf([from, to]) >= SWIPE_PIXELS) {
      const [across, down] = [to[0] - from[0], to[1] - from[1]];
      currentMode().swipe?.(
        Math.abs(across) > Math.abs(down)
          ? across > 0
            ? "ArrowRight"
            : "ArrowLeft"
          : down > 0
            ? "ArrowDown"
            : "ArrowUp",
      );
      gesture = "spent";
    }
    if (gesture !== "pan") return;
    const before = [...pointers.values()];
    const after = [...pointers.set(event.pointerId, to).values()];
    camera.pan(middleOf(after).map((at, axis) => at - middleOf(before)[axis]));
    if (spanOf(before) > 0) camera.zoomBy(spanOf(after) / spanOf(before), middleOf(after));
    easel.draw();
  };
  canvas.onpointerup = canvas.onpointercancel = (event) => pointers.delete(event.pointerId);
  canvas.onpointerleave = (event) => event.pointerType === "mouse" && onPoint(null);
}
