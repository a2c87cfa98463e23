import { type Optional, optional, type TypeLike, type Value, type Verdict } from "@irc/ir-core";

/** The blocks in a grid, the threads in a block, and the blocks in a cluster. */
export type Level = "grid" | "block" | "cluster";

export const LEVELS: readonly Level[] = ["grid", "block", "cluster"];

type Sized<L extends Level, T> = Record<`${L}Size${"X" | "Y" | "Z"}`, T>;

/** The size operands of `gpu.launch` and `gpu.launch_func`. */
export type SizeOperands = Sized<"grid" | "block", Value> & Sized<"cluster", Value | undefined>;

/** For x, y and z. A launch without clusters has no sizes for them. */
export type LaunchSizes = Readonly<Record<Level, readonly Value[]>>;

export function sizeFields<T extends TypeLike>(
  size: T,
): Sized<"grid" | "block", T> & Sized<"cluster", Optional<T>> {
  const clusterSize = optional(size);
  return {
    gridSizeX: size,
    gridSizeY: size,
    gridSizeZ: size,
    blockSizeX: size,
    blockSizeY: size,
    blockSizeZ: size,
    clusterSizeX: clusterSize,
    clusterSizeY: clusterSize,
    clusterSizeZ: clusterSize,
  };
}

export function sizesOf(launch: SizeOperands): LaunchSizes {
  return {
    grid: [launch.gridSizeX, launch.gridSizeY, launch.gridSizeZ],
    block: [launch.blockSizeX, launch.blockSizeY, launch.blockSizeZ],
    cluster: [launch.clusterSizeX, launch.clusterSizeY, launch.clusterSizeZ].filter(
      (size) => size !== undefined,
    ),
  };
}

/** The inverse of `sizesOf`, for building a launch. */
export function sizeOperands({ grid, block, cluster }: LaunchSizes): SizeOperands {
  const [gridSizeX, gridSizeY, gridSizeZ] = grid;
  const [blockSizeX, blockSizeY, blockSizeZ] = block;
  const [clusterSizeX, clusterSizeY, clusterSizeZ] = cluster;
  return {
    gridSizeX,
    gridSizeY,
    gridSizeZ,
    blockSizeX,
    blockSizeY,
    blockSizeZ,
    clusterSizeX,
    clusterSizeY,
    clusterSizeZ,
  };
}

export function verifyCluster({ cluster }: LaunchSizes): Verdict {
  const isWhole = cluster.length % 3 === 0 && cluster.every(({ type }) => type === cluster[0].type);
  return isWhole ? undefined : "needs three cluster sizes of one type, or none";
}
