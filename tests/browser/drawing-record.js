// Runs in the page before its own scripts, and keeps on each canvas what its current picture is made of.

/** Gives each canvas a `record` of `texts` and `strokes`, in the canvas's own pixels. */
export function recordDrawing() {
  const drawing = CanvasRenderingContext2D.prototype;
  const blank = () => ({ texts: [], strokes: [] });
  const recordOf = (canvas) => (canvas.record ??= blank());
  const after = (method, note) => {
    const draw = drawing[method];
    drawing[method] = function (...given) {
      draw.apply(this, given);
      note(this, ...given);
    };
  };
  const placed = (context, x, y) => {
    const { a, b, c, d, e, f } = context.getTransform();
    return [a * x + c * y + e, b * x + d * y + f];
  };
  /** A canvas gives a colour back as #rrggbb if it is opaque, and else as rgba(). */
  const paint = (style) => {
    const parts = style.startsWith("#") ? style.match(/\w\w/g).map((hex) => parseInt(hex, 16)) : style.match(/[\d.]+/g).map(Number);
    return { colour: parts.slice(0, 3).join(), opacity: parts[3] ?? 1 };
  };

  after("beginPath", (context) => (context.pieces = []));
  after("moveTo", (context, x, y) => context.pieces.push([placed(context, x, y)]));
  after("lineTo", (context, x, y) => context.pieces.at(-1)?.push(placed(context, x, y)));
  after("stroke", (context) => {
    for (const points of context.pieces) if (points.length > 1) recordOf(context.canvas).strokes.push({ points, ...paint(context.strokeStyle) });
  });

  // A picture starts with a ground that covers the canvas, or with a copy of another.
  after("rect", (context, x, y, width, height) => {
    const [[left, top], [right, bottom]] = [placed(context, x, y), placed(context, x + width, y + height)];
    if (left <= 0 && top <= 0 && right >= context.canvas.width && bottom >= context.canvas.height) context.canvas.record = blank();
  });
  after("drawImage", (context, source) => (context.canvas.record = { texts: [...recordOf(source).texts], strokes: [] }));

  after("fillText", (context, text, x, y) => {
    if (!text.trim()) return;
    const ink = context.measureText(text);
    const [left, right] = [x - ink.actualBoundingBoxLeft, x + ink.actualBoundingBoxRight];
    const [top, bottom] = [y - ink.actualBoundingBoxAscent, y + ink.actualBoundingBoxDescent];
    const corners = [[left, top], [right, top], [right, bottom], [left, bottom]].map((corner) => placed(context, ...corner));
    const { a, b } = context.getTransform();
    const size = parseFloat(context.font.match(/[\d.]+px/)) * Math.hypot(a, b);
    recordOf(context.canvas).texts.push({ text, corners, size, ...paint(context.fillStyle) });
  });
}
