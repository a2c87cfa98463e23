import {
  Block,
  Builder,
  Context,
  i1,
  i8,
  Operation,
  Region,
  SourceFile,
  unitAttr,
  unknownLocation,
} from "@irc/ir-core";

/** V8 forgets what it knows of a class once no object of it is left. */
const witnesses: object[] = [];

/**
 * V8 takes a field for constant until some object changes it, and then discards all the code that relied on that.
 * Reading changes little, so a pass would start by undoing the reader's warm-up. This changes each field beforehand.
 */
export function rehearseChanges(): void {
  const context = new Context({ allowUnregisteredDialects: true });
  const info = context.operationInfo("rehearsal.step");
  const [block, spare] = [new Block([i1, i1]), new Block()];
  const [a, b] = block.arguments;
  const builder = new Builder(context).atEnd(block);
  const step = (): Operation =>
    builder.insert(
      Operation.create({ info, location: unknownLocation, operands: [a, b, a], resultTypes: [i1] }),
    );
  const [first, last] = [step(), step()];
  const root = Operation.create({
    info,
    location: new SourceFile("", ""),
    regions: [new Region([block, spare])],
  });
  builder.before(last).locatedAt(first);
  step().moveBefore(first);
  last.setSuccessors([block]);
  last.setSuccessor(0, spare);
  last.setOperand(0, first.result());
  last.setAttribute("changed", unitAttr);
  last.properties = unitAttr;
  root.location = unknownLocation;
  last.result().type = b.type = i8;
  b.replaceAllUsesWith(a);
  block.eraseArguments((argument) => argument === b);
  witnesses.push(root, block, b, last.use(0), last.result(), builder);
  root.erase();
}
