// The state graph, in layers by distance from the initial state.

const GRAPH = { nodeHeight: 26, layerGap: 78, nodeGap: 34, margin: 70, longestLabel: 40 };
const MOST_LABELLED = 40; // among more edges, only those of the trace show their rules

// States are numbered breadth first, so the first edge into each one comes from the layer above.
function findLayers(graph) {
  const depths = graph.nodes.map((_, i) => (i === 0 ? 0 : undefined));
  for (const edge of graph.edges) depths[edge.target] ??= depths[edge.source] + 1;
  const layers = [];
  depths.forEach((depth, node) => (layers[depth ?? 0] ??= []).push(node));
  return layers;
}

// A state goes by its number if the terms are too long, or too many, to be told apart when drawn.
function placeNodes(graph) {
  const layers = findLayers(graph);
  const longest = Math.max(...graph.nodes.map((node) => node.label.length));
  const widest = Math.max(...layers.map((layer) => layer.length));
  const showsTerms = longest <= GRAPH.longestLabel && longest * widest <= 130;
  const width = (showsTerms ? longest : 4) * CHARACTER_WIDTH + 16;
  const pitch = Math.max(width + GRAPH.nodeGap, 84);
  const places = [];
  layers.forEach((layer, depth) =>
    layer.forEach((node, i) => {
      const x = GRAPH.margin + pitch * (i + 0.5 + (widest - layer.length) / 2);
      const text = showsTerms ? graph.nodes[node].label : `s${node}`;
      places[node] = { x, y: 40 + depth * GRAPH.layerGap, width, depth, text };
    }),
  );
  const size = [2 * GRAPH.margin + pitch * widest, layers.length * GRAPH.layerGap + 10];
  return { places, size };
}

function routeEdge(from, to) {
  const half = GRAPH.nodeHeight / 2;
  if (from === to) {
    const x = from.x + from.width / 2;
    return [[x, from.y - 6], [x + 36, from.y - 30], [x + 36, from.y + 22], [x, from.y + 6]];
  }
  if (to.depth > from.depth) {
    const bend = GRAPH.layerGap / 4;
    const [top, bottom] = [from.y + half, to.y - half];
    return [[from.x, top], [from.x, top + bend], [to.x, bottom - bend], [to.x, bottom]];
  }
  if (to.depth === from.depth) {
    const side = to.x > from.x ? -1 : 1;
    const [y, bulge] = [from.y + side * half, from.y + side * (half + 26)];
    return [[from.x, y], [from.x, bulge], [to.x, bulge], [to.x, y]];
  }
  const side = from.x > to.x ? 1 : -1;
  const [start, end] = [from.x + (side * from.width) / 2, to.x + (side * to.width) / 2];
  const reach = side * Math.min(30 + 14 * (from.depth - to.depth), GRAPH.margin);
  return [[start, from.y], [start + reach, from.y], [end + reach, to.y], [end, to.y]];
}

function drawGraphNode(svg, node, place) {
  const kinds = `node${node.isOnTrace ? " lit" : ""}${node.isCut ? " cut" : ""}`;
  const group = draw(svg, "g", { class: kinds, transform: `translate(${place.x},${place.y})` });
  const [width, height] = [place.width, GRAPH.nodeHeight];
  draw(group, "rect", { x: -width / 2, y: -height / 2, width, height, rx: 8 });
  draw(group, "text", {}, place.text);
  draw(group, "title", {}, node.label);
  return group;
}

// Returns a function that points out the state with a given text.
function showGraph(graph) {
  const svg = byId("graph");
  const { places, size } = placeNodes(graph);
  resize(svg, ...size);
  for (const isLit of [false, true])
    for (const edge of graph.edges.filter((each) => each.isOnTrace === isLit)) {
      const points = routeEdge(places[edge.source], places[edge.target]);
      const longest = isLit || graph.edges.length <= MOST_LABELLED ? 16 : 0;
      drawArrow(svg, points, { label: edge.label, longest, isLit, along: 0.6 });
    }
  const nodes = graph.nodes.map((node, i) => drawGraphNode(svg, node, places[i]));
  const select = (index) => {
    makeCurrent(nodes, index);
    byId("graph-state").textContent = graph.nodes[index]?.label ?? "This state is not drawn.";
  };
  nodes.forEach((node, i) => node.addEventListener("click", () => select(i)));
  const cut = graph.nodes.some((node) => node.isCut) ? "; dashed ones lead on to more" : "";
  byId("graph-size").textContent = `${nodes.length} state${nodes.length > 1 ? "s" : ""}${cut}`;
  byId("graph-panel").hidden = false;
  select(0);
  return (state) => select(graph.nodes.findIndex((node) => node.label === state));
}
