// Measures whatever the page shows, and says what cannot be read. It finds texts, pictures and plots by itself.

/** Runs in the page, which needs `recordDrawing`. Each fault is a sentence that starts with its kind. */
export function layoutFaults() {
  const root = document.documentElement;
  const rem = parseFloat(getComputedStyle(root).fontSize);
  /** The least width and height of a picture, in rem. Strips and the wheel have their own. */
  const LEAST_PICTURE = [8, 8];
  const LEAST_PICTURES = { wheel: [13, 13], climbs: [8, 2], memory: [8, 4], "timeline-overview": [1.5, 8] };
  /** The area inside a plot's axes, in pixels. */
  const LEAST_PLOT = [Math.max(140, 7 * rem), Math.max(100, 5 * rem)];
  const LEAST_TYPE = 9;
  /** Pixels that rounding can account for. */
  const SLACK = 1;
  /** Fainter lines are background, which a label may cover. */
  const FAINT = 0.4;

  const faults = new Set();
  const report = (kind, detail) => faults.add(`${kind}: ${detail}`);
  const nameOf = (element) => `#${element.closest("[id]")?.id ?? "page"}`;
  const quoted = ({ text, element }) => `“${text.trim().slice(0, 40)}” in ${nameOf(element)}`;
  const sizeOf = (width, height) => `${Math.round(width)}×${Math.round(height)}`;

  const cornersOf = ({ left, top, right, bottom }) => [[left, top], [right, top], [right, bottom], [left, bottom]];
  const boxOf = (points) => {
    const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
    return { left: Math.min(...xs), top: Math.min(...ys), right: Math.max(...xs), bottom: Math.max(...ys) };
  };
  const common = (a, b) => ({ left: Math.max(a.left, b.left), top: Math.max(a.top, b.top), right: Math.min(a.right, b.right), bottom: Math.min(a.bottom, b.bottom) });
  const hasArea = ({ left, top, right, bottom }) => right - left > SLACK && bottom - top > SLACK;
  const exceeds = (box, frame) => ({
    across: box.left < frame.left - SLACK || box.right > frame.right + SLACK,
    down: box.top < frame.top - SLACK || box.bottom > frame.bottom + SLACK,
  });
  const isOutside = (box, frame) => Object.values(exceeds(box, frame)).includes(true);

  /** Two rectangles at any angle overlap unless the direction of some side parts them. */
  const overlap = (one, other) =>
    [one, other].every((corners) =>
      [1, 3].every((neighbour) => {
        const [x, y] = [0, 1].map((axis) => corners[neighbour][axis] - corners[0][axis]);
        const [a, b] = [one, other].map((points) => points.map((point) => (point[0] * x + point[1] * y) / Math.hypot(x, y)));
        return Math.min(Math.max(...a), Math.max(...b)) - Math.max(Math.min(...a), Math.min(...b)) > SLACK;
      }),
    );

  const lineages = new Map([[document.body, []]]);
  /** An element and those around it, from the inside out. */
  function lineage(element) {
    if (!lineages.has(element)) {
      const style = getComputedStyle(element);
      const own = style.display === "contents" ? [] : [{ element, style, box: element.getBoundingClientRect() }];
      lineages.set(element, [...own, ...lineage(element.parentElement)]);
    }
    return lineages.get(element);
  }
  const isShown = (element) => element.checkVisibility({ visibilityProperty: true, opacityProperty: true }) && lineage(element).every(({ style }) => style.clipPath === "none");
  const framesOf = (element) => lineage(element).filter(({ style }) => style.overflowY !== "visible");
  const scrolls = ({ style }) => /auto|scroll/.test(style.overflowY);
  const partInSight = (element, box) => framesOf(element).reduce((part, frame) => common(part, frame.box), box);
  /** What stays in place covers the rest only until that is scrolled on. */
  const layerOf = (element) => lineage(element).find(({ style }) => /sticky|fixed/.test(style.position))?.element;

  function textsOfPage() {
    const texts = [];
    const range = document.createRange();
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
      const { data: text, parentElement: element } = walker.currentNode;
      if (!text.trim() || !isShown(element)) continue;
      const size = parseFloat(lineage(element)[0].style.fontSize);
      range.selectNodeContents(walker.currentNode);
      for (const { left, top, right, bottom } of range.getClientRects()) {
        // A line's box is higher than its letters.
        const box = { left, right, top: top + 0.2 * size, bottom: bottom - 0.15 * size };
        if (hasArea(box)) texts.push({ text, element, size, box });
      }
    }
    return texts;
  }

  /** A field's words are no part of the document, so they are measured apart. */
  function textsOfFields() {
    const ruler = new OffscreenCanvas(1, 1).getContext("2d");
    const fields = [...document.querySelectorAll("select, input:is([type=text], [type=number], [type=search])")].filter(isShown);
    return fields.map((element) => {
      const [{ style, box }] = lineage(element);
      const text = element.selectedOptions?.[0]?.text ?? (element.value || element.placeholder || "");
      const size = parseFloat(style.fontSize);
      ruler.font = `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
      const room = element.clientWidth - parseFloat(style.paddingLeft) - parseFloat(style.paddingRight) - (element.selectedOptions ? 16 : 0);
      if (ruler.measureText(text).width > room + SLACK) report("clipped", `${quoted({ text, element })} is longer than its field`);
      return { text, element, size, box };
    });
  }

  function checkClipping(text) {
    const { element, box } = text;
    const ground = lineage(element).find(({ style }) => style.backgroundColor !== "rgba(0, 0, 0, 0)" && style.display !== "inline");
    const panel = framesOf(element).find(scrolls);
    for (const around of lineage(element)) {
      const { across, down } = exceeds(box, around.box);
      // Only a table may scroll sideways.
      if (around === panel) return across && !element.closest("table") && report("clipped", `${quoted(text)} runs off the side of ${nameOf(around.element)}`);
      if ((across || down) && (around === ground || around.style.overflowY !== "visible")) return report("clipped", `${quoted(text)} runs out of ${nameOf(around.element)}`);
    }
    if (box.left + scrollX < -SLACK || box.top + scrollY < -SLACK) report("clipped", `${quoted(text)} is beyond the page's edge`);
  }

  function checkOverlaps(texts) {
    const seen = texts.map((text) => ({ ...text, box: partInSight(text.element, text.box), layer: layerOf(text.element) })).filter(({ box }) => hasArea(box));
    seen.forEach((one, index) => {
      for (const other of seen.slice(index + 1)) {
        if (one.layer !== other.layer || !hasArea(common(one.box, other.box))) continue;
        if (overlap(one.corners ?? cornersOf(one.box), other.corners ?? cornersOf(other.box))) report("overlap", `${quoted(one)} and ${quoted(other)}`);
      }
    });
  }

  /** A canvas with what is drawn on it, in the window's coordinates. */
  function pictureOf(element) {
    const [{ box }] = lineage(element);
    const scale = box.width / element.width;
    const inWindow = (points) => points.map(([x, y]) => [box.left + scale * x, box.top + scale * y]);
    const { texts = [], strokes = [] } = element.record ?? {};
    return {
      element,
      box,
      texts: texts.map((text) => ({ ...text, element, size: scale * text.size, corners: inWindow(text.corners), box: boxOf(inWindow(text.corners)) })),
      strokes: strokes.map((stroke) => ({ ...stroke, points: inWindow(stroke.points) })),
    };
  }

  function isBlank({ element, box }, part) {
    const scale = element.width / box.width;
    const area = [part.left - box.left, part.top - box.top, part.right - part.left, part.bottom - part.top].map((length) => Math.max(1, scale * length));
    const pixels = new Uint32Array(element.getContext("2d").getImageData(...area).data.buffer);
    return pixels.every((pixel) => pixel === pixels[0] || pixel === 0);
  }

  function checkPicture(picture, others, words) {
    const { element, box, texts } = picture;
    const [width, height] = LEAST_PICTURES[element.id] ?? LEAST_PICTURE;
    if (box.width + SLACK < width * rem || box.height + SLACK < height * rem) report("small picture", `${nameOf(element)} is ${sizeOf(box.width, box.height)}`);
    else if (isBlank(picture, box)) report("blank picture", nameOf(element));
    for (const frame of framesOf(element)) {
      const isCut = scrolls(frame) ? box.height > frame.box.height + SLACK || exceeds(box, frame.box).across : isOutside(box, frame.box);
      if (isCut) report("clipped", `${nameOf(element)} is never whole in ${nameOf(frame.element)}`);
    }
    for (const text of texts) if (isOutside(text.box, box)) report("clipped", `${quoted(text)} runs off its canvas`);
    const shared = (other) => common(partInSight(element, box), partInSight(other.element, other.box));
    const isOver = (other) => hasArea(shared(other)) && layerOf(other.element) === layerOf(element);
    for (const other of others.filter(isOver)) report("overlap", `${nameOf(element)} and ${nameOf(other.element)}`);
    for (const text of words.filter(isOver)) if (!isBlank(picture, shared(text))) report("overlap", `${quoted(text)} and the drawing in ${nameOf(element)}`);
  }

  /** The area between a level line that has ticks hanging from it and the title above. None unless it is a plot. */
  function plotArea({ strokes, texts }) {
    const lines = strokes.filter(({ points }) => points.length === 2).map(({ points }) => boxOf(points));
    const ticks = lines.filter(({ left, top, right, bottom }) => right - left < 0.1 && bottom - top < 0.4 * rem);
    // A box's whisker can have that shape too, so the axis is the lowest.
    const axis = lines.toSorted((one, other) => other.top - one.top).find(({ left, top, right, bottom }) => bottom - top < 0.1 && right - left > rem && ticks.some((tick) => Math.abs(tick.top - top) < SLACK && tick.bottom > top + SLACK));
    return axis && { ...axis, top: Math.min(...texts.map(({ box }) => box.bottom)) };
  }

  function distance(box, points) {
    let least = Infinity;
    points.slice(1).forEach(([toX, toY], index) => {
      const [fromX, fromY] = points[index];
      const steps = Math.ceil(Math.hypot(toX - fromX, toY - fromY)) || 1;
      for (let step = 0; step <= steps; step += 1) {
        const [x, y] = [fromX + ((toX - fromX) * step) / steps, fromY + ((toY - fromY) * step) / steps];
        least = Math.min(least, Math.hypot(Math.max(box.left - x, 0, x - box.right), Math.max(box.top - y, 0, y - box.bottom)));
      }
    });
    return least;
  }

  /** A label has its line's colour. That line, or a leader from it, must be the nearest to the label's first row. */
  function checkPlot({ element, texts, strokes }, area) {
    const [width, height] = [area.right - area.left, area.bottom - area.top];
    if (width < LEAST_PLOT[0] || height < LEAST_PLOT[1]) report("small plot", `${nameOf(element)} has ${sizeOf(width, height)} inside its axes`);
    const named = texts.filter(({ box }) => box.left >= area.left && box.top < area.bottom);
    const lines = strokes.filter(({ opacity, colour, points }) => opacity >= FAINT && points[0][1] < area.bottom - SLACK && texts.some((text) => text.colour === colour));
    named.forEach((label, index) => {
      const nearest = (some) => some.reduce((least, { points }) => Math.min(least, distance(label.box, points)), Infinity);
      const [own, other] = [true, false].map((isOwn) => nearest(lines.filter(({ colour }) => (colour === label.colour) === isOwn)));
      const above = named[index - 1];
      const isNextRow = above?.colour === label.colour && Math.abs(above.box.left - label.box.left) < 0.3 * label.size && Math.abs(label.box.top - above.box.bottom) < label.size;
      if (Math.min(own, other) < 0.5) report("label", `a line runs through ${quoted(label)}`);
      else if (!isNextRow && (other + SLACK < own || own > 1.5 * label.size)) report("label", `${quoted(label)} is not beside its own line`);
    });
  }

  if (root.scrollWidth > root.clientWidth) report("clipped", `the page is ${root.scrollWidth} wide`);
  const words = [...textsOfPage(), ...textsOfFields()];
  words.forEach(checkClipping);
  const pictures = [...document.querySelectorAll("canvas")].filter(isShown).map(pictureOf);
  pictures.forEach((picture, index) => {
    checkPicture(picture, pictures.slice(index + 1), words);
    const area = plotArea(picture);
    if (area) checkPlot(picture, area);
  });
  const texts = [...words, ...pictures.flatMap((picture) => picture.texts)];
  checkOverlaps(texts);
  for (const text of texts) if (text.size < LEAST_TYPE) report("small type", `${quoted(text)} is ${text.size.toFixed(1)} px`);
  return [...faults];
}
