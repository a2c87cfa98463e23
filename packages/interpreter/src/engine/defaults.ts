// What operations without semantics of their own can still do, going by their traits and interfaces.
import {
  Call,
  Callable,
  constantLike,
  constantOf,
  isIntegerOrIndex,
  type Operation,
  returnLike,
  sameItems,
  SymbolRefAttr,
  symbolNameOf,
  type Type,
  UnrealizedConversionCast,
} from "@irc/ir-core";
import type { Code, Routine, Slot } from "../semantics/code.ts";
import { emitMove } from "../semantics/emit.ts";
import { Future } from "../semantics/future.ts";
import { Trap } from "../semantics/trap.ts";
import { defined, type RuntimeValue } from "../semantics/values.ts";
import { fromHost, type HostResults, toHost } from "../host.ts";
import type { Engine } from "./engine.ts";
import { callHost } from "./errors.ts";

function resolve(op: Operation, reference: SymbolRefAttr, code: Code): Operation {
  const symbol = code.machine.symbols.resolve(op, reference);
  if (symbol) return symbol;
  throw new Trap("unsupported", `refers to ${reference}, which is not defined`);
}

function compileCall(op: Operation, code: Code): void {
  const { machine } = code;
  const methods = Call.of(op);
  const callee = methods?.callee(op);
  if (!methods || !callee) return;
  const target =
    callee instanceof SymbolRefAttr ? code.temporary(resolve(op, callee, code)) : code.slot(callee);
  const args = code.slots(methods.argumentOperands(op).map(({ value }) => value));
  const results = code.slots(op.results);
  // A callee is compiled when it is first called, so that chains of calls do not nest here.
  let known: RuntimeValue;
  let routine: Routine;
  code.emit((r, task) => {
    if (r[target] !== known) {
      routine = machine.routineOf(defined<Operation>(r[target], "a callee"));
      known = r[target];
    }
    return task.call(
      routine,
      args.map((slot) => r[slot]),
      results,
    );
  });
}

function castChangesNothing({ operandTypes, resultTypes }: Operation, code: Code): boolean {
  const essence = (type: Type): Type | number => (isIntegerOrIndex(type) ? code.widthOf(type) : type);
  return sameItems(operandTypes.map(essence), resultTypes.map(essence));
}

export function compileByInterfaces(op: Operation, code: Code): void {
  const constant = op.has(constantLike) ? constantOf(op.result()) : undefined;
  if (constant)
    code.preset(
      op.result(),
      constant instanceof SymbolRefAttr ? resolve(op, constant, code) : code.valueOf(constant),
    );
  else if (op.has(returnLike)) code.leave(op);
  else if (Call.of(op)) compileCall(op, code);
  else if (op.is(UnrealizedConversionCast) && castChangesNothing(op, code))
    emitMove(code, op.operands, op.results);
  else
    throw new Trap(
      "unsupported",
      `cannot run: ${op.definition ? "its dialect gives it no semantics" : "no plugin defines it"}`,
    );
}

/** Makes the body of a function that is only declared out of the embedder's function of that name. */
export function compileExternal(declaration: Operation, engine: Engine, code: Code): Slot[] {
  const name = symbolNameOf(declaration) ?? "";
  const external = Object.hasOwn(engine.externals, name) ? engine.externals[name] : undefined;
  const methods = Callable.of(declaration);
  if (!external || !methods)
    throw new Trap("unsupported", `calls @${name}, which has no body`).note(
      declaration,
      "it is declared here",
    );
  const [inputs, outputs] = [methods.argumentTypes(declaration), methods.resultTypes(declaration)];
  const [parameters, pending] = [inputs.map(() => code.temporary()), code.temporary()];
  const convert = (returned: HostResults): RuntimeValue[] => {
    const values = outputs.length === 1 ? [returned] : (returned as unknown[]);
    return outputs.map((type, i) => fromHost(values?.[i], type, engine, declaration));
  };
  code.emit((r, task) => {
    const args = parameters.map((slot, i) => toHost(defined(r[slot], "an argument"), inputs[i]));
    const returned = callHost(() => external(...(args as never[])));
    r[pending] =
      returned instanceof Promise
        ? engine.adopt(returned as Promise<RuntimeValue>)
        : new Future().settle(returned as RuntimeValue);
    return task.wait(r[pending] as Future);
  });
  code.emit((r, task) => task.return(convert((r[pending] as Future).value as HostResults)));
  return parameters;
}
