// Host programs whose parallel loops, launches and tasks have random bodies, and no races.
import { copyOf } from "./memory.ts";
import { BUFFER, type Fill, names, nested, type Scope, type Statement, type Writer } from "./writer.ts";

const SHARED = "memref<8xi32, #gpu.address_space<workgroup>>";

/** What kernels may refer to, so that outlining has symbols to carry along. */
export const DEVICE_SYMBOLS = `memref.global "private" constant @table : ${BUFFER} = dense<[2, 7, 1, 8, 2, 8, 1, 8]>
func.func private @lookUp(%i: index) -> i32 {
%table = memref.get_global @table : ${BUFFER}
%item = memref.load %table[%i] : ${BUFFER}
return %item : i32
}`;

/** Writes a body without effects, and adds what it computes to some element of `sums`. */
function accumulate(w: Writer, body: Scope, fill: Fill, sums: string): void {
  if (w.oneIn(3)) w.add(body, "i32", `func.call @lookUp(${w.bounded(body, "index", 8)}) : (index) -> i32`);
  fill(body);
  const own = w.define(`arith.index_cast ${w.value(body, "index")} : index to i32`);
  const term = w.define(`arith.addi ${own}, ${w.value(body, "i32")} : i32`);
  w.define(
    `memref.atomic_rmw addi ${term}, ${sums}[${w.bounded(body, "index", 8)}] : (i32, ${BUFFER}) -> i32`,
  );
}

function writeLoops(w: Writer, scope: Scope, fill: Fill, sums: string): void {
  const levels = w.some(1, 2, () => {
    const variables = w.some(1, 2, () => w.fresh("index"));
    const list = (make: () => string): string => `(${variables.map(make).join(", ")})`;
    const [lower, upper] = [2, 5].map((limit) => list(() => w.bounded(scope, "index", limit)));
    return {
      variables,
      bounds: `${lower} to ${upper} step ${list(() => w.constant("index", 1 + w.below(2)))}`,
    };
  });
  for (const { variables, bounds } of levels) w.line(`scf.parallel (${names(variables)}) = ${bounds} {`);
  accumulate(
    w,
    nested(
      scope,
      levels.flatMap(({ variables }) => variables),
      { isPure: true, depth: 2 },
    ),
    fill,
    sums,
  );
  w.line("}\n".repeat(levels.length));
}

function writeLaunch(w: Writer, scope: Scope, fill: Fill, sums: string): void {
  const one = w.constant("index", 1);
  const size = (most: number): string =>
    w.oneIn(2)
      ? w.define(`arith.addi ${w.bounded(scope, "index", most)}, ${one} : index`)
      : w.constant("index", 1 + w.below(most));
  const clauses = [
    [size(3), size(2), one],
    [size(4), one, one],
  ].map((sizes) => {
    const [ids, extents] = [0, 1].map(() => sizes.map(() => w.fresh("index")));
    return {
      ids,
      extents,
      text: `(${names(ids)}) in (${extents.map(({ name }, i) => `${name} = ${sizes[i]}`).join(", ")})`,
    };
  });
  const outside = nested(scope, [{ name: w.literal("i32"), type: "i32" }]);
  const [[blocks, threads], shared, token] = [
    clauses,
    w.fresh(BUFFER).name,
    w.oneIn(4) ? w.fresh("i1").name : undefined,
  ];
  w.line(
    `${token ? `${token} = gpu.launch async` : "gpu.launch"} blocks${blocks.text} threads${threads.text} workgroup(${shared} : ${SHARED}) {`,
  );
  const body = nested(
    outside,
    [blocks.ids[1], blocks.extents[0], threads.extents[0], blocks.ids[0], threads.ids[0]],
    { isPure: true, depth: 2 },
  );
  if (w.oneIn(2))
    w.add(
      body,
      "index",
      `gpu.${w.pick(["global_id", "thread_id", "block_id", "block_dim", "grid_dim"])} ${w.pick(["x", "y"])}`,
    );
  if (w.oneIn(2)) {
    fill(body);
    w.line(
      `memref.store ${w.value(body, "i32")}, ${shared}[${threads.ids[0].name}] : ${SHARED}\ngpu.barrier`,
    );
    const other = w.define(`arith.remui ${w.value(body, "index")}, ${threads.extents[0].name} : index`);
    w.add(body, "i32", `memref.load ${shared}[${other}] : ${SHARED}`);
  }
  if (w.oneIn(4))
    w.add(
      body,
      "i32",
      `gpu.all_reduce ${w.pick(["add", "maxsi"])} ${w.value(body, "i32")} {} : (i32) -> i32`,
    );
  accumulate(w, body, fill, sums);
  w.line("gpu.terminator\n}");
  if (token) w.line(`gpu.wait [${token}]`);
}

/** Does the work in a buffer of the device's. */
function writeOnDevice(w: Writer, scope: Scope, fill: Fill, sums: string): void {
  const buffer = w.define(`gpu.alloc () : ${BUFFER}`);
  if (w.oneIn(2)) w.line(`gpu.memset ${buffer}, ${w.value(scope, "i32")} : ${BUFFER}, i32`);
  else w.line(`gpu.memcpy ${buffer}, ${sums} : ${BUFFER}, ${BUFFER}`);
  writeLaunch(w, scope, fill, buffer);
  w.line(`gpu.memcpy ${sums}, ${buffer} : ${BUFFER}, ${BUFFER}\ngpu.dealloc ${buffer} : ${BUFFER}`);
}

/** Tasks of which each depends on the one before. */
function writeTasks(w: Writer, scope: Scope, fill: Fill, sums: string): void {
  let token = "";
  w.some(1, 3, () => {
    token = w.define(`async.execute ${token && `[${token}]`} {`);
    w.pick([writeLaunch, writeOnDevice])(w, nested(scope), fill, sums);
    w.line("async.yield\n}");
  });
  w.line(`async.await ${token} : !async.token`);
}

/** Computes a new buffer in parallel. */
export const deviceWork: Statement = (w, scope, fill) => {
  const sums = copyOf(w, w.value(scope, BUFFER));
  w.pick([writeLoops, writeLoops, writeLaunch, writeOnDevice, writeTasks])(w, scope, fill, sums);
  scope.values.push({ name: sums, type: BUFFER });
  w.line(`memref.copy ${sums}, ${w.define(`memref.get_global @state : ${BUFFER}`)} : ${BUFFER} to ${BUFFER}`);
};
