// A member's cage, diagrams and checks, built when they are asked for. Text goes in only as text.
const byId = (id) => document.getElementById(id);
const ROWS = [...byId("members").tBodies[0].rows];
const local = (text) => (DATA.language === "es" ? String(text).replace(".", ",") : String(text));

function html(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function svg(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

// Round values that span the given ones and zero, and the scale that takes them to the page.
function axis(values, start, end) {
  const low = Math.min(0, ...values), high = Math.max(low + 1e-3, ...values);
  const power = 10 ** Math.floor(Math.log10((high - low) / 5));
  const step = [1, 2, 5, 10].map((n) => n * power).find((size) => (high - low) / size <= 6);
  const first = Math.floor(low / step), count = Math.ceil(high / step - 1e-9) - first;
  const ticks = Array.from({ length: count + 1 }, (_, i) => +((first + i) * step).toPrecision(6));
  return [ticks, (value) => (start + (end - start) * (value / step - first) / count).toFixed(1)];
}

function plotOf(plot) {
  const points = [...plot.demand.flat(), ...plot.capacity.flat(), ...plot.dots];
  const [xs, x] = axis(points.map((p) => p[0]), 44, 296), [ys, y] = axis(points.map((p) => p[1]), 160, 36);
  const line = (kind) => (own) => svg("polyline", { class: kind, points: own.map((p) => `${x(p[0])},${y(p[1])}`).join(" ") });
  const key = (kind, at, colour) => svg("text", { x: at, y: 27, fill: colour }, DATA.words[kind]);
  return svg("svg", { viewBox: "0 0 330 182", role: "img" },
    svg("text", { x: 2, y: 12, "font-weight": "bold" }, plot.title),
    ...(plot.capacity.length ? [key("demand", 180, "#b04a00"), key("capacity", 240, "#14507a")] : []),
    ...xs.flatMap((v) => [svg("line", { class: "axis", x1: x(v), x2: x(v), y1: 36, y2: 160 }),
      svg("text", { x: x(v), y: 173, "text-anchor": "middle" }, local(v))]),
    ...ys.flatMap((v) => [svg("line", { class: "axis", x1: 44, x2: 296, y1: y(v), y2: y(v) }),
      svg("text", { x: 40, y: +y(v) + 3, "text-anchor": "end" }, local(v))]),
    svg("text", { x: 302, y: 162 }, plot.x), svg("text", { x: 40, y: 27, "text-anchor": "end" }, plot.y),
    ...plot.capacity.map(line("capacity")), ...plot.demand.map(line("demand")),
    ...plot.dots.map((p) => svg("circle", { cx: x(p[0]), cy: y(p[1]), r: 2 })));
}

function checksOf(member) {
  const two = (first, second) => html("td", {}, first, html("br", {}), html("small", {}, second));
  const rows = member.checks.map(([fails, ...cells]) => {
    const [title, clause, condition, numbers, place, ratio] = cells.map((n) => DATA.phrases[n]);
    return html("tr", { className: fails ? "fails" : "" },
      two(title, clause), two(numbers, condition), html("td", {}, place), html("td", {}, ratio));
  });
  const headings = ["check", "formula", "place", "ratio"].map((key) => html("th", {}, DATA.words[key]));
  return html("table", {}, html("thead", {}, html("tr", {}, ...headings)), html("tbody", {}, ...rows));
}

function detailsOf(index, withCage) {
  const member = DATA.members[index], title = [...ROWS[index].cells].slice(0, 4).map((cell) => cell.textContent);
  const cage = withCage && member.bars.length ? [html("canvas", { width: 680, height: 300 })] : [];
  cage.forEach((canvas) => drawCage(canvas, member));
  return html("section", { className: "member" },
    html("h3", {}, title.filter(Boolean).join(" · ")), html("small", {}, member.name),
    html("p", {}, html("strong", {}, member.reason)), ...cage, html("p", {}, member.steel),
    ...member.plots.map(plotOf), ...(member.checks.length ? [checksOf(member)] : []));
}

function choose(index) {
  byId("panel").hidden = index < 0;
  byId("panel").lastElementChild.replaceChildren(...(index < 0 ? [] : [detailsOf(index, true)]));
  view.chosen = index;
  view.draw();
}

const view = new ModelView(byId("model"), choose);
view.draw();
byId("filters").onchange = () => {
  const kinds = new Set([...byId("filters").querySelectorAll(":checked")].map((box) => box.value));
  view.shown = (member) => kinds.has(member.kind) && member.level < +(byId("cut").value || Infinity) - 1;
  view.draw();
};
byId("legend").append(...[...BANDS, [0, FAILS, DATA.words.fails], [0, UNDESIGNED, DATA.words.not_designed]].map(
  ([, colour, label]) => html("span", { style: `border-color: rgb(${colour})` }, local(label))));
if (DATA.spectrum) byId("spectrum").append(plotOf(DATA.spectrum));
document.querySelector("main").onclick = (event) => {
  const named = event.target.closest("[data-member]");
  if (!named) return;
  event.preventDefault();
  choose(+named.dataset.member);
};
byId("close").onclick = () => choose(-1);
byId("filter").oninput = ({ target }) => {
  for (const row of ROWS) row.hidden = !row.textContent.toLowerCase().includes(target.value.toLowerCase());
};
byId("expand").onclick = () =>
  byId("expanded").replaceChildren(...ROWS.flatMap((row, index) => (row.hidden ? [] : [detailsOf(index, false)])));
