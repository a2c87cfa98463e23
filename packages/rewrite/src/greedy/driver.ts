import {
  type Block,
  constantLike,
  counted,
  Diagnostic,
  IdMap,
  isolatedFromAbove,
  isTriviallyDead,
  type Operation,
  type OperationInfo,
  type Region,
} from "@irc/ir-core";
import { attempt, describePattern, folding } from "../attempt.ts";
import { ConstantPool } from "../constant-pool.ts";
import { isFoldable } from "../fold.ts";
import { type Pattern, PatternSet } from "../pattern.ts";
import { sweepDeadOperations } from "../regions/dead-code.ts";
import { sortByReach } from "../regions/reach.ts";
import {
  hasFixedBlocks,
  hasOwnFlow,
  type RegionSimplification,
  simplifyRegion,
} from "../regions/simplify.ts";
import { eraseIfOrphaned } from "../regions/unreachable.ts";
import { Rewriter } from "../rewriter.ts";
import { Worklist } from "./worklist.ts";

export interface RewriteOptions {
  /** Whether to fold operations. The default is true. */
  readonly fold?: boolean;
  /** How many rewrites one iteration may make. The default is far more than converging patterns need. */
  readonly maxRewrites?: number | undefined;
}

export interface GreedyOptions extends RewriteOptions {
  /** Whether to start from the first operation, and not from the last. The default is true. */
  readonly topDown?: boolean;
  /** How often the body of each isolated operation may be gone over. The default is 10. */
  readonly maxIterations?: number;
  /** The default is "normal". */
  readonly regionSimplification?: RegionSimplification;
  /** Whether to hoist constants and keep one of each. The default is true. */
  readonly uniqueConstants?: boolean;
}

export interface LocalOptions extends RewriteOptions {
  /** Which operations may be rewritten: those listed, those and new ones (the default), or any that are affected. */
  readonly reach?: "listed" | "listed-and-new" | "affected";
  /** Nothing is rewritten that is not strictly inside this. The default is the isolated operation around the first. */
  readonly within?: Operation;
}

export interface GreedyResult {
  readonly changed: boolean;
  /** Set if a limit was reached first. The IR is still valid. Its notes name the patterns that were still applying. */
  readonly nonConvergence: Diagnostic | undefined;
}

/** With no limit given, an iteration that makes this many rewrites for each operation is taken to be endless. */
const REWRITES_PER_OPERATION = 64;
const SPARE_REWRITES = 5000;
/**
 * From the bottom, a chain takes quadratic time if each link is rewritten through all before it, or hands its users or
 * its block to the one before. So after this many looks for each operation, the rest is taken from the top.
 */
const BOTTOM_UP_LOOKS_PER_OPERATION = 4;
const SPARE_BOTTOM_UP_LOOKS = 1000;
/** How many of the last rewrites before a limit are looked at for the patterns at fault. */
const EVIDENCE = 256;

/** What a walk finds in one isolated operation, short of the isolated operations nested in it. */
interface Survey {
  readonly ops: Operation[];
  readonly isolated: Operation[];
  /** Innermost first. */
  readonly flowRegions: Region[];
  readonly constants: ConstantPool | undefined;
}

class Driver {
  /** Rises with every change. */
  changes = 0;
  nonConvergence: Diagnostic | undefined = undefined;
  readonly worklist = new Worklist();
  private readonly rewriter: Rewriter;
  private readonly patterns: PatternSet;
  /** What to try on each kind of operation, in order. */
  private readonly candidates = new IdMap<OperationInfo, readonly Pattern[]>();
  private readonly options: Required<Omit<GreedyOptions, "maxRewrites">> & RewriteOptions;
  /** Isolated operations whose bodies are done, and need no further look while they stay in place. */
  private readonly settled = new Set<Operation>();
  private constants: ConstantPool | undefined = undefined;
  /** For each pattern that applied shortly before a limit, the last place. */
  private readonly suspects = new Map<string, Operation>();

  constructor(root: Operation, patterns: PatternSet | readonly Pattern[], options: GreedyOptions) {
    const { fold = true, topDown = true, uniqueConstants = true } = options;
    const { maxRewrites, maxIterations = 10, regionSimplification = "normal" } = options;
    this.options = { fold, topDown, uniqueConstants, maxRewrites, maxIterations, regionSimplification };
    this.patterns = patterns instanceof PatternSet ? patterns : new PatternSet(patterns);
    this.rewriter = new Rewriter(root.context);
    this.rewriter.listener = this.worklist;
    this.worklist.onArrival = (op) => void (op.regions.length > 0 && this.settled.delete(op));
  }

  /** Brings the body of `scope` to a fixed point. Each isolated operation in it goes first, on its own. */
  converge(scope: Operation): void {
    const { maxIterations, maxRewrites } = this.options;
    for (let iteration = 1; iteration <= maxIterations; iteration++) {
      if (sweepDeadOperations(scope)) this.changes++;
      const { ops, isolated, flowRegions, constants } = this.survey(scope);
      for (const op of isolated) if (op.block && !this.settled.has(op)) this.converge(op);
      this.settled.add(scope);
      this.worklist.scope = scope;
      this.rewriter.constants = this.constants = constants;
      if (constants) constants.listener = this.worklist;
      const { changes } = this;
      const limit = this.limitFor(ops.length);
      const rewrites = this.drain(ops, limit, iteration === maxIterations);
      if (rewrites === limit && maxRewrites === undefined)
        return this.giveUp(scope, counted(limit, "rewrite"));
      this.simplify(flowRegions);
      if (this.changes === changes) return;
    }
    this.giveUp(scope, counted(maxIterations, "iteration"));
  }

  limitFor(size: number): number {
    return this.options.maxRewrites ?? SPARE_REWRITES + REWRITES_PER_OPERATION * size;
  }

  /** Works on `ops` until nothing is left or `limit` is reached. Returns the number of rewrites. */
  drain(ops: readonly Operation[], limit: number, isLastChance: boolean): number {
    const { worklist, rewriter } = this;
    const { topDown } = this.options;
    if (this.suspects.size > 0) this.suspects.clear();
    worklist.seed(topDown ? ops.toReversed() : ops);
    const turningPoint = topDown ? -1 : SPARE_BOTTOM_UP_LOOKS + BOTTOM_UP_LOOKS_PER_OPERATION * ops.length;
    let rewrites = 0;
    for (let looks = 0; rewrites < limit; looks++) {
      if (looks === turningPoint) worklist.turnAround();
      if (worklist.bereft.length > 0) this.followLostEdges();
      const op = worklist.pop();
      if (op === undefined) break;
      if (isTriviallyDead(op)) {
        rewriter.erase(op);
        this.changes++;
        continue;
      }
      if (op.has(constantLike) && this.constants && this.constants.adopt(op) !== op) continue;
      const applied = this.rewrite(op);
      if (applied === undefined) continue;
      this.changes++;
      if (++rewrites > limit - EVIDENCE || isLastChance) this.suspects.set(describePattern(applied, op), op);
    }
    worklist.clear();
    return rewrites;
  }

  giveUp(scope: Operation, effort: string): void {
    if (this.nonConvergence) return;
    this.nonConvergence = Diagnostic.error(scope, `rewriting '${scope.name}' did not converge in ${effort}`);
    for (const [pattern, op] of this.suspects) this.nonConvergence.note(op, `${pattern} was still applying`);
  }

  private rewrite(op: Operation): Pattern | undefined {
    const candidates = this.candidates.get(op.info) ?? this.findCandidates(op);
    for (let i = 0; i < candidates.length; i++)
      if (attempt(candidates[i], op, this.rewriter)) return candidates[i];
    return undefined;
  }

  private findCandidates(op: Operation): readonly Pattern[] {
    const patterns = this.patterns.candidatesFor(op);
    const candidates = this.options.fold && isFoldable(op) ? [folding, ...patterns] : [...patterns];
    this.candidates.set(op.info, candidates);
    return candidates;
  }

  /** Without this, each branch in a chain that decides the next would take an iteration of its own. */
  private followLostEdges(): void {
    const { bereft } = this.worklist;
    for (let block = bereft.pop(); block; block = bereft.pop()) {
      if (!block.region) continue;
      if (block.incomingEdgeCount === 1) this.worklist.push(block.incomingEdges[0].owner);
      else if (this.mayEraseBlocksOf(block.region)) eraseIfOrphaned(this.rewriter, block);
    }
  }

  private mayEraseBlocksOf(region: Region): boolean {
    return this.options.regionSimplification !== "disabled" && !hasFixedBlocks(region);
  }

  private simplify(regions: readonly Region[]): void {
    for (const region of regions)
      if (simplifyRegion(this.rewriter, region, this.options.regionSimplification)) this.changes++;
    this.worklist.clear();
  }

  private survey(scope: Operation): Survey {
    const constants = this.options.uniqueConstants ? new ConstantPool(scope) : undefined;
    const survey: Survey = { ops: [], isolated: [], flowRegions: [], constants };
    for (const region of scope.regions) this.surveyRegion(region, survey);
    if (constants?.hasChanged) this.changes++;
    return survey;
  }

  private surveyRegion(region: Region, survey: Survey): void {
    // Code that cannot be reached may use its own results, on which sound patterns would never stop.
    if (region.first !== region.last) {
      const { reachable, unreachable } = sortByReach(region);
      if (unreachable.length > 0 && this.mayEraseBlocksOf(region)) {
        this.rewriter.eraseBlocks(unreachable);
        this.worklist.clear();
        this.changes++;
      }
      for (const block of reachable) this.surveyBlock(block, survey);
    } else if (region.first) this.surveyBlock(region.first, survey);
    if (hasOwnFlow(region)) survey.flowRegions.push(region);
  }

  private surveyBlock(block: Block, survey: Survey): void {
    const { topDown } = this.options;
    for (let op = block.first, next; op; op = next) {
      next = op.next;
      if (op.has(constantLike) && survey.constants && survey.constants.adopt(op) !== op) continue;
      if (topDown) survey.ops.push(op);
      const { regions } = op;
      if (regions.length > 0 && op.has(isolatedFromAbove)) survey.isolated.push(op);
      else for (let i = 0; i < regions.length; i++) this.surveyRegion(regions[i], survey);
      if (!topDown) survey.ops.push(op);
    }
  }
}

const isStrictlyInside = (op: Operation, outer: Operation): boolean => op !== outer && outer.contains(op);

/** Folds, erases what is dead and applies patterns to everything inside `root`, until nothing changes. */
export function applyPatternsGreedily(
  root: Operation,
  patterns: PatternSet | readonly Pattern[],
  options: GreedyOptions = {},
): GreedyResult {
  const driver = new Driver(root, patterns, options);
  if (!root.has(isolatedFromAbove)) driver.worklist.admits = (op) => isStrictlyInside(op, root);
  driver.converge(root);
  return { changed: driver.changes > 0, nonConvergence: driver.nonConvergence };
}

/** The same for a list of operations, without hoisting constants or simplifying regions. */
export function applyPatternsTo(
  ops: readonly Operation[],
  patterns: PatternSet | readonly Pattern[],
  { reach = "listed-and-new", within, ...options }: LocalOptions = {},
): GreedyResult {
  if (ops.length === 0) return { changed: false, nonConvergence: undefined };
  const driver = new Driver(ops[0], patterns, { ...options, regionSimplification: "disabled" });
  const admitted = new Set(ops);
  const fence = within ?? ops[0].findParent((op) => op.has(isolatedFromAbove));
  driver.worklist.scope = fence;
  driver.worklist.admits = (op) =>
    reach === "affected"
      ? !fence || isStrictlyInside(op, fence)
      : admitted.has(op) && (!within || isStrictlyInside(op, within));
  if (reach === "listed-and-new") driver.worklist.onArrival = (op) => void admitted.add(op);
  const limit = driver.limitFor(ops.length);
  if (driver.drain(ops, limit, false) === limit) driver.giveUp(ops[0], counted(limit, "rewrite"));
  return { changed: driver.changes > 0, nonConvergence: driver.nonConvergence };
}
