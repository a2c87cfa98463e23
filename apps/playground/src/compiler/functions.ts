import { Callable, type Operation, symbolNameOf } from "@irc/ir-core";

/** The functions that have bodies, by paths such as `inner::f`. */
export function functionsIn(root: Operation): Map<string, Operation> {
  const found = new Map<string, Operation>();
  root.walk((op) => {
    if (!Callable.of(op)?.body(op)) return;
    const path: string[] = [];
    for (let at: Operation | undefined = op; at && at !== root; at = at.parentOp)
      path.unshift(symbolNameOf(at) ?? at.name);
    found.set(path.join("::"), op);
  }, "pre");
  return found;
}
