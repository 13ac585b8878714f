// Making elements. Text from the model only ever goes into text nodes, never into markup.

const CHARACTER_WIDTH = 7.3;

function byId(id) {
  return document.getElementById(id);
}

function add(parent, tag, text = "", className = "") {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  element.className = className;
  return element;
}

function draw(parent, tag, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return parent.appendChild(element);
}

function resize(svg, width, height) {
  svg.setAttribute("width", width);
  svg.setAttribute("height", height);
}

function abridge(text, length) {
  const characters = [...text];
  return characters.length <= length ? text : characters.slice(0, length - 1).join("") + "…";
}

// A cubic curve through four points, with a head at the last and a label at `along` of the way.
function drawArrow(parent, points, { label, longest, isLit, along = 0.5, lift = 0 }) {
  const group = draw(parent, "g", { class: isLit ? "lit" : "" });
  const [start, first, second, end] = points;
  draw(group, "path", { class: "edge", d: `M${start} C${first} ${second} ${end}` });
  const angle = (Math.atan2(end[1] - second[1], end[0] - second[0]) * 180) / Math.PI;
  const transform = `translate(${end}) rotate(${angle})`;
  draw(group, "path", { class: "head", d: "M0,0 L-8,-4 L-8,4 Z", transform });
  const rest = 1 - along;
  const weights = [rest ** 3, 3 * rest * rest * along, 3 * rest * along * along, along ** 3];
  const at = (axis) => points.reduce((sum, point, i) => sum + weights[i] * point[axis], 0);
  if (longest > 0)
    draw(group, "text", { class: "rule", x: at(0), y: at(1) - lift }, abridge(label, longest));
  draw(group, "title", {}, label);
}

// Gives the class `current` to one of the elements, or to none.
function makeCurrent(elements, index) {
  elements.forEach((element, i) => element.classList.toggle("current", i === index));
}
