/** @fileoverview The zoom that all charts over time share. uPlot itself zooms only by mouse. */

/** The charts over time that are on the page, and whether each is zoomed. */
const /** !Map<!uPlot, boolean> */ zooms = new Map();

/** A finger that moves fewer pixels has only tapped. */
const LEAST_DRAG = 12;

/** How to zoom, for a hint. */
const ZOOM_HINT = 'Drag or pinch to zoom.';

/**
 * @param {number} min
 * @param {number} max
 */
function zoomAll(min, max) {
  zooms.forEach((unused, plot) => plot.setScale('x', {min, max}));
}

/** Offers the way back while a chart is zoomed. */
function showZoomOut() {
  byId('zoom-out').hidden = ![...zooms.values()].includes(true);
}

/** @param {!uPlot} plot One whose scale has changed. */
function noteZoom(plot) {
  const times = plot.data[0];
  const {min, max} = plot.scales.x;
  if (zooms.has(plot)) {
    zooms.set(plot, min > Number(times[0]) || max < Number(times[times.length - 1]));
    showZoomOut();
  }
}

/**
 * @param {!uPlot} plot
 * @return {boolean} Whether it is zoomed or being dragged over, and so must get no new data.
 */
function isHeld(plot) {
  return Boolean(zooms.get(plot)) || plot.select.width > 0;
}

/**
 * One finger drags over a stretch of time, as the mouse does. Two keep the times under them.
 * @param {!uPlot} plot
 */
function addTouchZoom(plot) {
  const /** !Map<number, {start: number, now: number, time: number}> */ fingers = new Map();
  let pinched = false;
  const select = (/** number */ from, /** number */ to) => plot.setSelect({
    left: Math.min(from, to), width: Math.abs(to - from), top: 0, height: plot.over.clientHeight,
  }, false);
  const on = (/** string */ type, /** function(number, number) */ listener) =>
    plot.over.addEventListener(type, (event) => {
      const {pointerType, pointerId, clientX} = /** @type {!PointerEvent} */ (event);
      const {left, width} = plot.over.getBoundingClientRect();
      if (pointerType !== 'mouse') {
        listener(pointerId, Math.max(0, Math.min(width, clientX - left)));
      }
    });
  const lift = (/** number */ id) => {
    fingers.delete(id);
    select(0, 0);
  };
  on('pointerdown', (id, x) => {
    fingers.set(id, {start: x, now: x, time: plot.posToVal(x, 'x')});
    pinched = fingers.size > 1;
    select(0, 0);
  });
  on('pointermove', (id, x) => {
    const moved = fingers.get(id);
    if (moved) {
      moved.now = x;
      const [a, b] = [...fingers.values()];
      if (!pinched) {
        select(a.start, x);
      } else if (b && (b.now - a.now) * (b.time - a.time) > 0) {
        const perPixel = (b.time - a.time) / (b.now - a.now);
        const times = plot.data[0];
        zoomAll(Math.max(Number(times[0]), a.time - a.now * perPixel), Math.min(
            Number(times[times.length - 1]), a.time + (plot.over.clientWidth - a.now) * perPixel));
      }
    }
  });
  on('pointerup', (id, x) => {
    const start = fingers.get(id)?.start ?? x;
    if (!pinched && Math.abs(x - start) >= LEAST_DRAG) {
      zoomAll(plot.posToVal(Math.min(start, x), 'x'), plot.posToVal(Math.max(start, x), 'x'));
    }
    lift(id);
  });
  on('pointercancel', lift);
}

byId('zoom-out').addEventListener(
    'click', () => zooms.forEach((unused, plot) => plot.setData(plot.data)));
