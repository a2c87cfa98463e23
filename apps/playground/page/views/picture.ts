import type { Arrow, Box, Picture } from "../../src/compiler/layout.ts";
import { GRAPH_FONT } from "../../src/compiler/names.ts";
import { svg } from "../dom.ts";

/** Straight at both ends, with each bend rounded off between the middles of its two sides. */
function pathThrough(points: Arrow["points"]): string {
  return points
    .map(({ x, y }, i) => {
      const [previous, next] = [points[i - 1], points[i + 1]];
      if (!previous || !next) return `${previous ? "L" : "M"}${x},${y}`;
      return `L${(previous.x + x) / 2},${(previous.y + y) / 2}Q${x},${y} ${(x + next.x) / 2},${(y + next.y) / 2}`;
    })
    .join("");
}

function drawBox({ kind, lines, x, y, width, height }: Box): SVGElement {
  const { padding, lineHeight } = GRAPH_FONT;
  const group = svg("g", { class: `node ${kind}`, transform: `translate(${x},${y})` });
  group.append(svg("rect", { width, height, rx: kind === "argument" ? height / 2 : 5 }));
  lines.forEach((line, i) =>
    group.append(svg("text", { x: padding, y: padding / 2 + (i + 0.5) * lineHeight }, line)),
  );
  return group;
}

function drawArrow({ kind, points, label }: Arrow): SVGElement {
  const path = svg("path", { d: pathThrough(points), "marker-end": "url(#arrowhead)" });
  const text = label ? [svg("text", { x: label.x, y: label.y }, label.text)] : [];
  return svg("g", { class: `edge ${kind}` }, path, ...text);
}

/** Pointing at a node lights up its edges. */
export function drawPicture({ width, height, boxes, arrows }: Picture, label: string): SVGSVGElement {
  const head = svg(
    "marker",
    {
      id: "arrowhead",
      viewBox: "0 0 8 8",
      refX: 8,
      refY: 4,
      markerWidth: 7,
      markerHeight: 7,
      markerUnits: "userSpaceOnUse",
      orient: "auto",
    },
    svg("path", { d: "M0,0L8,4L0,8z" }),
  );
  const [nodes, edges] = [boxes.map(drawBox), arrows.map(drawArrow)];
  const light = (node: number | undefined): void =>
    arrows.forEach(({ from, to }, i) => edges[i].classList.toggle("lit", from === node || to === node));
  nodes.forEach((node, i) => {
    node.addEventListener("pointerenter", () => light(i));
    node.addEventListener("pointerleave", () => light(undefined));
  });
  const isFrame = (_: SVGElement, i: number): boolean => boxes[i].kind === "region";
  const picture = svg("svg", {
    viewBox: `0 0 ${width} ${height}`,
    "font-size": GRAPH_FONT.size,
    role: "group",
    "aria-label": label,
  });
  picture.append(head, ...nodes.filter(isFrame), ...edges, ...nodes.filter((node, i) => !isFrame(node, i)));
  return picture;
}
