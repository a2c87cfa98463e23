import { Call, Callable, cached, type Operation, resolveCallee, SymbolTables } from "@irc/ir-core";

/** One callable operation that has a body. */
export interface CallGraphNode {
  readonly op: Operation;
  /** The nodes that it calls, in order of first call. Calls in a nested callable belong to that one. */
  readonly callees: ReadonlySet<CallGraphNode>;
  readonly callers: ReadonlySet<CallGraphNode>;
  /** Whether it makes a call that is indirect, or to something with no body in the graph. */
  readonly callsUnknown: boolean;
}

interface Node extends CallGraphNode {
  readonly callees: Set<Node>;
  readonly callers: Set<Node>;
  callsUnknown: boolean;
}

/** Who calls whom among the callables in one operation. A snapshot: changing a call outdates it. */
export class CallGraph {
  /** In the order of the IR. */
  readonly nodes: readonly CallGraphNode[];
  private readonly byOp = new Map<Operation, Node>();
  private sorted: readonly (readonly CallGraphNode[])[] | undefined = undefined;

  constructor(root: Operation, symbols: SymbolTables = new SymbolTables()) {
    const calls: Operation[] = [];
    root.walk((op) => {
      if (Call.of(op)) calls.push(op);
      if (Callable.of(op)?.body(op))
        this.byOp.set(op, { op, callees: new Set(), callers: new Set(), callsUnknown: false });
    }, "pre");
    for (const call of calls) {
      const caller = this.byOp.get(call.findParent((op) => this.byOp.has(op)) as Operation);
      if (!caller) continue;
      const callee = this.byOp.get(resolveCallee(call, symbols) as Operation);
      if (callee) caller.callees.add(callee);
      else caller.callsUnknown = true;
      callee?.callers.add(caller);
    }
    this.nodes = [...this.byOp.values()];
  }

  nodeOf(callable: Operation): CallGraphNode | undefined {
    return this.byOp.get(callable);
  }

  /** The groups of mutually recursive nodes, each after all that it calls. Every node is in one. */
  get components(): readonly (readonly CallGraphNode[])[] {
    return (this.sorted ??= stronglyConnected(this.nodes));
  }
}

/** Whether the nodes of a component can reach themselves. */
export function isRecursive(component: readonly CallGraphNode[]): boolean {
  return component.length > 1 || component[0].callees.has(component[0]);
}

/** Tarjan's algorithm, with a stack of its own. */
function stronglyConnected(nodes: readonly CallGraphNode[]): CallGraphNode[][] {
  const components: CallGraphNode[][] = [];
  const open: CallGraphNode[] = [];
  /** The lowest position in `open` that each node is known to reach; infinite once it is in a component. */
  const reach = new Map<CallGraphNode, number>();
  const path: { node: CallGraphNode; position: number; callees: Iterator<CallGraphNode, undefined> }[] = [];
  const enter = (node: CallGraphNode): number => {
    path.push({ node, position: open.length, callees: node.callees.values() });
    return open.push(node) - 1;
  };
  const lower = (node: CallGraphNode, by: CallGraphNode): void =>
    void reach.set(node, Math.min(reach.get(node) as number, reach.get(by) as number));
  for (const start of nodes) {
    cached(reach, start, enter);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const callee = top.callees.next().value;
      if (callee && reach.has(callee)) lower(top.node, callee);
      else if (callee) reach.set(callee, enter(callee));
      if (callee) continue;
      path.pop();
      if (reach.get(top.node) === top.position) {
        const component = open.splice(top.position);
        for (const node of component) reach.set(node, Infinity);
        components.push(component);
      } else lower(path[path.length - 1].node, top.node);
    }
  }
  return components;
}
