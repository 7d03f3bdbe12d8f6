// The model, drawn through a depth buffer of its own: that needs no graphics card, prints, and tells exactly
// which member is under the pointer.
const BANDS = [
  [0.5, [86, 156, 214], "≤ 0.5"],
  [0.75, [96, 186, 140], "≤ 0.75"],
  [0.9, [214, 204, 86], "≤ 0.9"],
  [Infinity, [236, 158, 62], "≤ 1"],
];
const FAILS = [208, 28, 28], UNDESIGNED = [176, 176, 176], CHOSEN = [190, 70, 220];

function colourOf(member) {
  if (member.status === "ok") return BANDS.find(([most]) => member.use <= most)[1];
  return member.status === "fails" ? FAILS : UNDESIGNED;
}

function* sidesOf(prism) {
  let first = 0;
  for (const count of prism.rings) {
    for (let i = 0; i < count; i++) yield [first + i, first + (i + 1) % count];
    first += count;
  }
}

function cornerOf(prism, index, upper) {
  const c = prism.corners;
  return [c[4 * index], c[4 * index + 1], c[4 * index + 2 + upper]];
}

function trianglesOf(member) {
  const found = [];
  for (const prism of member.prisms) {
    const at = (index, upper) => cornerOf(prism, index, upper);
    for (let i = 0; i < prism.cap.length; i += 3) {
      for (const upper of [0, 1]) found.push(prism.cap.slice(i, i + 3).map((index) => at(index, upper)));
    }
    for (const [a, b] of sidesOf(prism)) found.push([at(a, 0), at(b, 0), at(b, 1)], [at(a, 0), at(b, 1), at(a, 1)]);
  }
  return found;
}

// A parallel projection that fits the points in the canvas, and that dragging and scrolling change.
class Camera {
  constructor(canvas, points, draw, pick) {
    Object.assign(this, { canvas, turn: -0.6, tilt: 0.45, zoom: 1 });
    const low = [Infinity, Infinity, Infinity], high = low.map((v) => -v);
    for (const point of points) {
      point.forEach((v, i) => { low[i] = Math.min(low[i], v); high[i] = Math.max(high[i], v); });
    }
    this.centre = low.map((v, i) => (v + high[i]) / 2);
    this.scale = 1;
    const reach = [1, 1], raw = this.projector();
    for (const point of points) {
      const [x, y] = raw(point);
      reach[0] = Math.max(reach[0], Math.abs(x - canvas.width / 2));
      reach[1] = Math.max(reach[1], Math.abs(y - canvas.height / 2));
    }
    this.scale = 0.46 * Math.min(canvas.width / reach[0], canvas.height / reach[1]);
    let moved = 0, waiting = false;
    const redraw = () => {
      if (!waiting) requestAnimationFrame(() => { waiting = false; draw(); });
      waiting = true;
    };
    canvas.onpointerdown = () => { moved = 0; };
    canvas.onpointermove = (event) => {
      if (!event.buttons) return;
      moved += Math.abs(event.movementX) + Math.abs(event.movementY);
      this.turn += event.movementX / 150;
      this.tilt = Math.max(-1.57, Math.min(1.57, this.tilt + event.movementY / 150));
      redraw();
    };
    canvas.onclick = (event) => {
      const ratio = canvas.width / canvas.clientWidth;
      if (pick && moved < 4) pick(Math.floor(event.offsetX * ratio), Math.floor(event.offsetY * ratio));
    };
    canvas.addEventListener("wheel", (event) => {
      event.preventDefault();
      this.zoom *= event.deltaY < 0 ? 1.15 : 1 / 1.15;
      redraw();
    }, { passive: false });
  }

  // To the canvas's x and y, and the distance towards the eye.
  projector() {
    const c = Math.cos(this.turn), s = Math.sin(this.turn), ct = Math.cos(this.tilt), st = Math.sin(this.tilt);
    const k = this.scale * this.zoom, [cx, cy, cz] = this.centre, { width, height } = this.canvas;
    return ([x, y, z]) => {
      const right = (x - cx) * c - (y - cy) * s, away = (x - cx) * s + (y - cy) * c;
      return [width / 2 + k * right, height / 2 - k * ((z - cz) * ct + away * st), k * ((z - cz) * st - away * ct)];
    };
  }
}

class ModelView {
  constructor(canvas, onPick) {
    this.canvas = canvas;
    this.triangles = DATA.members.map(trianglesOf);
    this.owners = new Int32Array(canvas.width * canvas.height);
    this.shown = () => true;
    this.chosen = -1;
    const pick = (x, y) => { if (this.owners[y * canvas.width + x] >= 0) onPick(this.owners[y * canvas.width + x]); };
    this.camera = new Camera(canvas, this.triangles.flat(2), () => this.draw(), pick);
  }

  draw() {
    const { width, height } = this.canvas, project = this.camera.projector();
    this.depths = new Float32Array(width * height).fill(-Infinity);
    this.lights = new Float32Array(width * height);
    this.owners.fill(-1);
    DATA.members.forEach((member, index) => {
      if (this.shown(member)) for (const triangle of this.triangles[index]) this.fill(triangle.map(project), index);
    });
    const context = this.canvas.getContext("2d"), image = context.createImageData(width, height);
    const colours = DATA.members.map((member, index) => (index === this.chosen ? CHOSEN : colourOf(member)));
    image.data.fill(255);
    this.owners.forEach((owner, at) => {
      if (owner < 0) return;
      const edge = owner !== this.owners[at + 1] || owner !== this.owners[at + width];
      for (let i = 0; i < 3; i++) image.data[4 * at + i] = colours[owner][i] * (edge ? 0.5 : this.lights[at]);
    });
    context.putImageData(image, 0, 0);
  }

  fill([a, b, c], owner) {
    const u = [b[0] - a[0], b[1] - a[1], b[2] - a[2]], v = [c[0] - a[0], c[1] - a[1], c[2] - a[2]];
    const n = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
    if (Math.abs(n[2]) < 1e-6) return;
    const light = 0.72 + 0.3 * Math.sign(n[2]) * (-0.35 * n[0] - 0.75 * n[1] + 0.55 * n[2]) / Math.hypot(...n);
    // A beam shows through the slab that is flush with it.
    const lift = DATA.members[owner].kind === "slab" ? -0.3 : 0;
    const { width, height } = this.canvas, sides = [[a, b], [b, c], [c, a]];
    const last = Math.min(height - 1, Math.floor(Math.max(a[1], b[1], c[1])));
    for (let y = Math.max(0, Math.ceil(Math.min(a[1], b[1], c[1]))); y <= last; y++) {
      let left = Infinity, right = -Infinity;
      for (const [p, q] of sides) {
        if ((p[1] <= y) === (q[1] <= y)) continue;
        const x = p[0] + (q[0] - p[0]) * (y - p[1]) / (q[1] - p[1]);
        left = Math.min(left, x);
        right = Math.max(right, x);
      }
      for (let x = Math.max(0, Math.ceil(left)); x <= right && x < width; x++) {
        const at = y * width + x, depth = a[2] + lift - (n[0] * (x - a[0]) + n[1] * (y - a[1])) / n[2];
        if (depth > this.depths[at]) { this.depths[at] = depth; this.owners[at] = owner; this.lights[at] = light; }
      }
    }
  }
}

function linesOfBars([, corners, offsets]) {
  const count = offsets[0] || (offsets.length - 1) / 3, points = [];
  for (let i = 0; i < corners.length; i += 3) points.push(corners.slice(i, i + 3));
  return Array.from({ length: count }, (_, n) =>
    points.map((point) => point.map((v, i) => v + (offsets[0] ? n * offsets[1 + i] : offsets[1 + 3 * n + i]))));
}

function drawCage(canvas, member) {
  const outline = member.prisms.flatMap((prism) => [...sidesOf(prism)].flatMap(([a, b]) =>
    [[[a, 0], [b, 0]], [[a, 1], [b, 1]], [[a, 0], [a, 1]]].map((line) => line.map((end) => cornerOf(prism, ...end)))));
  const bars = (across) => member.bars.map((n) => DATA.bars[n]).filter((bar) => bar[0] === across).flatMap(linesOfBars);
  const layers = [["#aaa", 1, outline], ["#2f7fb5", 1, bars(1)], ["#a3260e", 1.6, bars(0)]];
  const draw = () => {
    const context = canvas.getContext("2d"), project = camera.projector();
    context.clearRect(0, 0, canvas.width, canvas.height);
    for (const [strokeStyle, lineWidth, lines] of layers) {
      Object.assign(context, { strokeStyle, lineWidth }).beginPath();
      for (const line of lines) line.map(project).forEach(([x, y], i) => (i ? context.lineTo(x, y) : context.moveTo(x, y)));
      context.stroke();
    }
  };
  const camera = new Camera(canvas, layers.flatMap((layer) => layer[2].flat()), draw);
  draw();
}
