// `--check-against`: runs the program after each pass, and blames the first step that changed what it does.
import { type Behaviour, behaviourChange, behaviourOf } from "@irc/interpreter";
import {
  type Action,
  type ActionHandler,
  cloneOperation,
  Diagnostic,
  DiagnosticError,
  IRError,
  type Operation,
  verify,
} from "@irc/ir-core";
import type { Instrumentation, PassManager, PassStep } from "@irc/pass-manager";

const MAX_STEPS = 100_000_000;
/** How many times one replay runs the program. A longer range of actions is narrowed over several replays. */
const PROBES = 64;

/** Ends a run at once. A `DiagnosticError` would let a nested pipeline go on to other functions. */
class BehaviourChanged extends Error {
  readonly diagnostic: Diagnostic;

  constructor(diagnostic: Diagnostic) {
    super(diagnostic.message);
    this.diagnostic = diagnostic;
  }
}

export class BehaviourCheck implements Instrumentation {
  private readonly root: Operation;
  private readonly entry: string;
  private readonly original: Operation;
  private readonly expected: Behaviour;
  /** Actions are numbered as they start, and a replay goes through the same ones. */
  private actionCount = 0;
  private readonly skipped = new Set<number>();
  private firstActionOfPass = 0;
  private depth = 0;
  private hasWarned = false;

  constructor(root: Operation, entry: string) {
    this.root = root;
    this.entry = entry;
    this.original = cloneOperation(root);
    this.expected = behaviourOf(root, entry, [], { maxSteps: MAX_STEPS });
    const { fault } = this.expected;
    if (!fault || fault.kind === "assertion") return;
    const reason = `'${entry}' must run to its end before any pass, or there is nothing to check against`;
    throw new DiagnosticError(fault.diagnostics[0].note(root, reason));
  }

  /** Numbers the actions on their way to another handler. */
  counting(handler: ActionHandler = (_action, run) => run()): ActionHandler {
    return (action, run) => {
      const number = this.actionCount++;
      this.skipped.add(number);
      handler(action, () => {
        this.skipped.delete(number);
        run();
      });
    };
  }

  beforePass(): void {
    if (this.depth++ === 0) this.firstActionOfPass = this.actionCount;
  }

  afterPassFailed(): void {
    this.depth--;
  }

  afterPass({ pass }: PassStep, op: Operation, changed: boolean): void {
    // While a pass runs a pipeline of its own, its work may be half done.
    if (--this.depth > 0 || !changed) return;
    const change = this.changeIn(this.root, (fault) => {
      const message = `the program cannot be checked after the pass '${pass.name}': ${fault.message}`;
      if (!this.hasWarned) op.context.report(Diagnostic.warning(fault, message));
      this.hasWarned = true;
    });
    if (change === undefined) return;
    const message = `the pass '${pass.name}' changed what '${this.entry}' does: ${change}`;
    throw new BehaviourChanged(Diagnostic.error(op, message));
  }

  /** Adds the guilty rewrite to the error, if the pass made the change in one. Other errors pass through. */
  explain(error: unknown, manager: PassManager): unknown {
    if (!(error instanceof BehaviourChanged)) return error;
    const { diagnostic } = error;
    // The action at `low` is the pass itself, before whose rewrites all was well.
    let [low, high] = [this.firstActionOfPass, this.actionCount - 1];
    while (low < high) {
      const stride = Math.ceil((high - low) / PROBES);
      const found = this.replay(manager, low, high, stride);
      if (!found) break;
      if (stride === 1) {
        diagnostic.notes.push(found.note);
        break;
      }
      if (found.good === low && found.bad === high) break;
      [low, high] = [found.good, found.bad];
    }
    return new DiagnosticError(diagnostic);
  }

  private changeIn(module: Operation, onUnsupported?: (fault: Diagnostic) => void): string | undefined {
    try {
      const actual = behaviourOf(module, this.entry, [], { maxSteps: 4 * MAX_STEPS });
      if (actual.fault?.kind !== "unsupported") return behaviourChange(this.expected, actual);
      onUnsupported?.(actual.fault.diagnostics[0]);
      return undefined;
    } catch (error) {
      if (error instanceof IRError) return error.message;
      throw error;
    }
  }

  /** Runs the pipeline again on a copy, trying the program after every `stride`th action in a range. */
  private replay(
    manager: PassManager,
    low: number,
    high: number,
    stride: number,
  ): { good: number; bad: number; note: Diagnostic } | undefined {
    const copy = cloneOperation(this.original);
    const { context } = copy;
    const { actionHandler, onDiagnostic } = context;
    let [count, good] = [0, low];
    let found: ReturnType<BehaviourCheck["replay"]>;
    context.onDiagnostic = undefined;
    context.actionHandler = (action, run) => {
      const number = count++;
      if (found || number > high || this.skipped.has(number)) return;
      const isProbed =
        number > low && action.tag !== "pass-execution" && (number - good >= stride || number === high);
      const note = isProbed ? noteOn(action) : undefined;
      run();
      // Half-converted IR says nothing either way.
      if (!note || found || verify(copy).length > 0) return;
      if (this.changeIn(copy) === undefined) good = number;
      else found = { good, bad: number, note };
    };
    try {
      manager.run(copy, { verifyEach: false });
    } catch (error) {
      // A conversion fails when its remaining rewrites are skipped.
      if (!(error instanceof DiagnosticError)) throw error;
    } finally {
      Object.assign(context, { actionHandler, onDiagnostic });
    }
    return found;
  }
}

function noteOn({ tag, name, op }: Action): Diagnostic {
  const step = tag === "fold" ? `folding '${op.name}'` : `the pattern '${name}', on '${op.name}'`;
  return new Diagnostic("note", op, `the change came from ${step}`);
}
