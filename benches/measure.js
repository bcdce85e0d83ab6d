// Timing and memory of whole processes.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const program = `${process.env.CARGO_TARGET_DIR ?? "target"}/release/omnistock`;
const scratch = mkdtempSync(join(tmpdir(), "omnistock-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

export const scenarioFile = (name) => `benches/scenarios/${name}.json`;
export const baseline = (script, ...args) => JSON.parse(execFileSync(process.env.PYTHON, ["-B", `benches/baseline/${script}`, ...args]));
export const duration = (seconds) => (seconds < 1 ? `${(seconds * 1000).toFixed(1)} ms` : `${seconds.toFixed(1)} s`);
export const times = (ratio) => `${ratio.toFixed(ratio < 20 ? 1 : 0)}×`;
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function scratchFile(name, content) {
  writeFileSync(join(scratch, name), content);
  return join(scratch, name);
}

/** Runs the command line under `time` for its memory, then alone `runs` times for its fastest. */
export function measure(args, { runs = 0, threads = "" } = {}) {
  const timed = (command, commandArgs) => {
    const start = performance.now();
    const run = spawnSync(command, [...commandArgs, "--json"], { maxBuffer: 2e9, env: { ...process.env, RAYON_NUM_THREADS: threads } });
    if (run.status !== 0) throw new Error(`${args.join(" ")}: ${run.stderr}`);
    return { ...run, seconds: (performance.now() - start) / 1000 };
  };
  const first = timed("/usr/bin/time", ["-f", "%M", program, ...args]);
  const seconds = Math.min(first.seconds, ...Array.from({ length: runs }, () => timed(program, args).seconds));
  const megabytes = Math.round(Number(String(first.stderr).trim().split("\n").pop()) / 1000);
  return { result: JSON.parse(first.stdout), seconds, megabytes };
}
