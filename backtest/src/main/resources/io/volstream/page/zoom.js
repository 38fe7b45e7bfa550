/** @fileoverview The one zoom that all charts over time share. */

/** The charts over time that are on the page. */
const /** !Set<!uPlot> */ timePlots = new Set();

/** @type {?{timeline: !Timeline, min: number, max: number}} */
let zoom = null;

/** A finger that moves fewer pixels has only tapped. */
const LEAST_DRAG = 12;

/** How to zoom, for a hint. */
const ZOOM_HINT = 'Drag or pinch to zoom.';

/** @param {?{timeline: !Timeline, min: number, max: number}} next Null shows everything. */
function setZoom(next) {
  zoom = next;
  byId('zoom-out').hidden = !zoom;
  timePlots.forEach((plot) => plot.setData(plot.data));
}

/** @param {!uPlot} plot One that leaves the page. The zoom leaves with the last. */
function removeFromZoom(plot) {
  timePlots.delete(plot);
  if (timePlots.size === 0) {
    setZoom(null);
  }
}

/** @return {boolean} Whether the charts are zoomed or dragged over, and so get no new data. */
function isHeld() {
  return zoom !== null || [...timePlots].some((plot) => plot.select.width > 0);
}

/**
 * A chart shows its own part of the zoom. If that would be blank, the chart stays whole.
 * @param {!Array<number>} places Of its points.
 * @param {!Timeline} timeline
 * @return {!Column} The range of its axis, which is not empty even if all times are equal.
 */
function rangeInView(places, timeline) {
  const [first, last] = [places[0] ?? null, places[places.length - 1] ?? null];
  const wanted = zoom;
  if (wanted) {
    const [min, max] = [wanted.min, wanted.max].map((place) =>
      wanted.timeline === timeline ? place : timeline.placeOf(wanted.timeline.timeAt(place)));
    const inside = places.filter((place) => place >= min && place <= max);
    if (inside[0] < inside[inside.length - 1]) {
      return [Math.max(min, first), Math.min(max, last)];
    }
  }
  const margin = timeScale === 'dates' ? 1000 : 1;
  return first !== null && first === last ? [first - margin, first + margin] : [first, last];
}

/**
 * The mouse or one finger drags over a stretch of time. Two fingers keep the times under them.
 * @param {!uPlot} plot
 * @param {function(): !Timeline} timeline
 */
function addToZoom(plot, timeline) {
  const /** !Map<number, {start: number, now: number, time: number}> */ fingers = new Map();
  let pinched = false;
  const zoomTo = (/** number */ min, /** number */ max) => {
    const isPart = min > Number(plot.data[0][0]) || max < Number(plot.data[0].at(-1));
    // A drag that holds no two points of this chart would only undo its zoom.
    if (plot.data[0].filter((place) => Number(place) >= min && Number(place) <= max).length > 1) {
      setZoom(isPart ? {timeline: timeline(), min, max} : null);
    }
  };
  const select = (/** number */ from, /** number */ to) => plot.setSelect({
    left: Math.min(from, to), width: Math.abs(to - from), top: 0, height: plot.over.clientHeight,
  }, false);
  const zoomToPixels = (/** number */ from, /** number */ to) =>
    zoomTo(plot.posToVal(Math.min(from, to), 'x'), plot.posToVal(Math.max(from, to), 'x'));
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
        zoomTo(a.time - a.now * perPixel, a.time + (plot.over.clientWidth - a.now) * perPixel);
      }
    }
  });
  on('pointerup', (id, x) => {
    const start = fingers.get(id)?.start ?? x;
    if (!pinched && Math.abs(x - start) >= LEAST_DRAG) {
      zoomToPixels(start, x);
    }
    lift(id);
  });
  on('pointercancel', lift);
  plot.hooks.setSelect = [() => {
    const {left, width} = plot.select;
    zoomToPixels(left, left + width);
    select(0, 0);
  }];
  plot.over.addEventListener('dblclick', () => setZoom(null));
  timePlots.add(plot);
}

byId('zoom-out').addEventListener('click', () => setZoom(null));
