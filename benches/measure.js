// Timing and memory of whole processes.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const program = `${process.env.CARGO_TARGET_DIR ?? "target"}/release/omnistock`;
const scratch = mkdtempSync(join(tmpdir(), "omnistock-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

/** How long a page is left to finish its own jobs before a worker is timed. With less, they would share the cores. */
export const settleMs = 3000;

export const scenarioFile = (name) => `benches/scenarios/${name}.json`;
export const secondsSince = (start) => (performance.now() - start) / 1000;
export const duration = (seconds) => (seconds < 1 ? `${(seconds * 1000).toFixed(1)} ms` : `${seconds.toFixed(1)} s`);
export const times = (ratio) => `${ratio.toFixed(ratio < 20 ? 1 : 0)}×`;
export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** Runs a Python baseline, and gives the JSON that it prints. */
export function baseline(script, ...args) {
  return JSON.parse(execFileSync(process.env.PYTHON, ["-B", `benches/baseline/${script}`, ...args]));
}

export const scratchPath = (name) => join(scratch, name);

export function scratchFile(name, content) {
  writeFileSync(scratchPath(name), content);
  return scratchPath(name);
}

/** Runs the command line under `time` for its memory, then alone `runs` times for its fastest. */
export function measure(args, { runs = 0, threads = "" } = {}) {
  const options = { maxBuffer: 2e9, env: { ...process.env, RAYON_NUM_THREADS: threads } };
  const timed = (command, commandArgs) => {
    const start = performance.now();
    const run = spawnSync(command, [...commandArgs, "--json"], options);
    if (run.status !== 0) throw new Error(`${args.join(" ")}: ${run.stderr}`);
    return { ...run, seconds: secondsSince(start) };
  };
  const first = timed("/usr/bin/time", ["-f", "%M", program, ...args]);
  const seconds = Math.min(first.seconds, ...Array.from({ length: runs }, () => timed(program, args).seconds));
  const kilobytes = Number(String(first.stderr).trim().split("\n").pop());
  const megabytes = Math.round(kilobytes / 1000);
  return { result: JSON.parse(first.stdout), seconds, megabytes };
}
