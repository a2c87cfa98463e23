import { Br } from "@irc/dialect-scf/cf";
import { i64, IntegerAttr, type Operation, type Region } from "@irc/ir-core";
import { expect, test } from "vitest";
import { Rewriter } from "../src/index.ts";
import { Add, Const, expectIR, fn, opsNamed, read, Repeat, Scope, Sub, Write } from "./dialect.ts";

function setUp(body: string, name: string) {
  const module = read(fn(body));
  const [op] = opsNamed(module, name);
  const rewriter = new Rewriter(module.context).before(op);
  const events: string[] = [];
  const log = (event: string) => (subject: Operation) => void events.push(`${event} ${subject.name}`);
  const hooks = ["inserted", "modifying", "modified", "replacing", "erasing"];
  rewriter.listener = Object.fromEntries(hooks.map((hook) => [hook, log(hook)]));
  return { module, op, rewriter, events };
}

const SUM = "%r = t.add %x, %y\nreturn %r : i64";
const SCOPE = "%r = t.scope -> i64 {\n%s = t.add %x, %y\nt.yield %s : i64\n}\nreturn %r : i64";

test("the listener hears of each step of a replacement", () => {
  const { module, op, rewriter, events } = setUp(SUM, "t.add");
  rewriter.replaceWith(op, Sub, { lhs: op.operand(1), rhs: op.operand(0) });
  expect(events).toEqual(["inserted t.sub", "replacing t.add", "modified func.return", "erasing t.add"]);
  expectIR(module, fn("%r = t.sub %y, %x\nreturn %r : i64"));
});

test("a change in place is announced before and after", () => {
  const { module, op, rewriter, events } = setUp(SUM, "t.add");
  rewriter.update(op, Add, { rhs: op.operand(0) });
  expect(events).toEqual(["modifying t.add", "modified t.add"]);
  expectIR(module, fn("%r = t.add %x, %x\nreturn %r : i64"));
});

test("the insertion point outlives the operation that it is at", () => {
  const { module, op, rewriter } = setUp(SUM, "t.add");
  const value = op.operand(0);
  rewriter.replace(op, value);
  rewriter.create(Write, { value });
  expectIR(module, fn("t.write %x\nreturn %x : i64"));
});

test("a wrong replacement is refused and changes nothing", () => {
  const { module, op, rewriter } = setUp(SUM, "t.add");
  expect(() => rewriter.replace(op, op.operands)).toThrow("2 values cannot replace the 1 result of 't.add'");
  expect(() => rewriter.replace(op, IntegerAttr.bool(true))).toThrow("cannot build a constant");
  expect(() => rewriter.replace(op, op)).toThrow("'t.add' cannot be replaced by one of its own results");
  expectIR(module, fn(SUM));
});

test("createOrFold leaves no operation that folds", () => {
  const { module, op, rewriter } = setUp(SUM, "t.add");
  const two = rewriter.create(Const, { value: IntegerAttr.get(i64, 2) }).result;
  const four = rewriter.createOrFold(Add, { lhs: two, rhs: two });
  rewriter.replace(op, rewriter.createOrFold(Sub, { lhs: four, rhs: op.operand(0) }));
  expectIR(module, fn("%2 = t.const 2\n%4 = t.const 4\n%r = t.sub %4, %x\nreturn %r : i64"));
});

test("a block takes the place of its operation", () => {
  const { module, op, rewriter } = setUp(SCOPE, "t.scope");
  rewriter.replaceWithBlock(op, op.regions[0].entry);
  expectIR(module, fn(SUM));
});

test("regions move to a replacement", () => {
  const { module, op, rewriter } = setUp(SCOPE, "t.scope");
  const again = rewriter.recreate(op, {});
  rewriter.replace(op, again);
  rewriter.replaceWith(again, Repeat, { results: [i64], body: Scope.view(again).body });
  expectIR(module, fn(SCOPE.replace("t.scope", "t.repeat")));
});

test("a block splits and merges again", () => {
  const { module, op, rewriter } = setUp(SUM, "t.add");
  const head = op.requireBlock();
  const tail = rewriter.splitBlock(head, op.next);
  const jump = rewriter.atEnd(head).create(Br, { dest: tail });
  expectIR(module, fn("%r = t.add %x, %y\ncf.br ^tail\n^tail:\nreturn %r : i64"));
  expect(() => rewriter.mergeBlocks(tail, head, op.results)).toThrow(
    "a block with 0 arguments is given 1 value",
  );
  rewriter.erase(jump);
  rewriter.mergeBlocks(tail, head);
  expect((head.region as Region).hasOneBlock).toBe(true);
  expectIR(module, fn(SUM));
});
