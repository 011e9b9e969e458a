/** Input past any of these is refused before work starts. docs/specs.md lists them for users. */
export const LIMITS = {
  specBytes: 1_000_000,
  publishedBytes: 20_000_000,
  dataBytes: 250_000_000,
  /** Values in a spec once its YAML aliases are expanded. */
  specValues: 200_000,
  yamlAliases: 1000,
  yamlDepth: 50,
  cells: 100_000,
  sampleSize: 2_000_000,
  replications: 1_000_000_000,
  /** Subgroups of a chart: up to its cap, and before the change. */
  runLength: 100_000_000,
  paths: 1000,
  nullRuns: 10_000_000,
  resamples: 1_000_000,
  /** Draws of one replicate under a redraw rule. */
  redraws: 10_000,
  /** Dimensions of a point, or treatments of a block design. */
  columns: 100,
  /** Rows of a thin-plate fit or of a study of residuals, and of one cluster. Their matrices are square. */
  smoothedRows: 3000,
  clusterSize: 1000,
  chiSquaredCells: 1000,
  parameters: 20,
  coefficients: 60,
  groups: 50,
  /** Iterations of one replicate's chains. */
  iterations: 20_000_000,
  /** Each generator multiplies the size of the derivatives. */
  generatorDepth: 8,
  formulaLength: 10_000,
  formulaDepth: 200,
  /** Operations in one kernel, derivatives included. A WebAssembly function may have 50,000 locals. */
  kernelOperations: 40_000,
  workers: 256,
  shards: 5000,
} as const;
