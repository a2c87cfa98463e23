import { BUFFER, type Scope, type Statement, typesOf, names, type Writer } from "./writer.ts";

const STRIDED = "memref<?xi32, strided<[?], offset: ?>>";

/** An element of a buffer, perhaps by way of a view, as `%m[%i] : type`. */
function element(w: Writer, scope: Scope): [access: string, type: string] {
  const buffer = w.value(scope, BUFFER);
  const index = (limit: number): string => w.bounded(scope, "index", limit);
  const kind = w.below(8);
  if (kind < 6) return [`${buffer}[${index(8)}]`, BUFFER];
  if (kind === 6) {
    const grid = w.define(
      `memref.expand_shape ${buffer} [[0, 1]] output_shape [2, 4] : ${BUFFER} into memref<2x4xi32>`,
    );
    return [`${grid}[${index(2)}, ${index(4)}]`, "memref<2x4xi32>"];
  }
  const [size, stride] = [w.constant("index", 3), w.constant("index", 1 + w.below(2))];
  const slice = w.define(
    `memref.subview ${buffer}[${index(4)}] [${size}] [${stride}] : ${BUFFER} to ${STRIDED}`,
  );
  w.add(scope, "index", `memref.dim ${slice}, ${w.constant("index", 0)} : ${STRIDED}`);
  return [`${slice}[${index(3)}]`, STRIDED];
}

export const load: Statement = (w, scope) =>
  void w.add(scope, "i32", `memref.load ${element(w, scope).join(" : ")}`);

const store: Statement = (w, scope) =>
  w.line(`memref.store ${w.value(scope, "i32")}, ${element(w, scope).join(" : ")}`);

const atomic: Statement = (w, scope) => {
  const [access, type] = element(w, scope);
  const kind = w.pick(["addi", "maxs", "ori", "assign"]);
  w.add(
    scope,
    "i32",
    `memref.atomic_rmw ${kind} ${w.value(scope, "i32")}, ${access} : (i32, ${type}) -> i32`,
  );
};

/** A new buffer that holds what `source` does. */
export function copyOf(w: Writer, source: string, allocation: "alloc" | "alloca" = "alloc"): string {
  const name = w.define(`memref.${allocation}() : ${BUFFER}`);
  w.line(`memref.copy ${source}, ${name} : ${BUFFER} to ${BUFFER}`);
  return name;
}

const allocate: Statement = (w, scope) =>
  void scope.values.push({ name: copyOf(w, w.value(scope, BUFFER)), type: BUFFER });

/** A buffer that is freed, and so is offered to nothing else. */
const scratch: Statement = (w, scope) => {
  const name = copyOf(w, w.value(scope, BUFFER));
  w.line(`memref.store ${w.value(scope, "i32")}, ${name}[${w.bounded(scope, "index", 8)}] : ${BUFFER}`);
  w.add(scope, "i32", `memref.load ${name}[${w.bounded(scope, "index", 8)}] : ${BUFFER}`);
  w.line(`memref.dealloc ${name} : ${BUFFER}`);
};

const print: Statement = (w, scope) => {
  const type = w.pick(["i32", "i8", "i1", "i5"] as const);
  w.line(
    `func.call @printI64(${w.define(`arith.extsi ${w.value(scope, type)} : ${type} to i64`)}) : (i64) -> ()`,
  );
};

const call: Statement = (w, scope) => {
  if (w.callees.length === 0) return;
  const { name, inputs, results } = w.pick(w.callees);
  const args = w.values(scope, inputs);
  const type = `(${typesOf(args)}) -> (${results.join(", ")})`;
  const callee = w.oneIn(8)
    ? `func.call_indirect ${w.define(`func.constant ${name} : ${type}`)}`
    : `func.call ${name}`;
  scope.values.push(...w.open(results, `${callee}(${names(args)}) : ${type}`));
};

export const effects: readonly Statement[] = [
  store,
  store,
  store,
  call,
  call,
  call,
  print,
  atomic,
  allocate,
  scratch,
];
