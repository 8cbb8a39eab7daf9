import { statSync } from "node:fs";
import pLimit, { type LimitFunction } from "p-limit";
import type { Content } from "../../files/content.js";
import { digest } from "../../files/digest.js";
import type { BuildCache } from "../build.js";
import { requestCompile } from "../languages/compile.js";
import { hasSucceeded, type LaunchFacts, type LaunchRequest } from "../sandbox/launch.js";
import { discardOutputs } from "../sandbox/shared-files.js";
import type { ToolchainLauncher } from "../toolchain-launcher.js";
import { MADE, type Recipe } from "./recipe.js";

/** What one core compiles the slow way while another is making the file. */
const COMPILES_MEANWHILE = 2;

function stampOf(paths: readonly string[]): string {
  const stats = paths.map((path) => statSync(path, { throwIfNoEntry: false }));
  return digest(stats.map((each) => [each?.size, each?.mtimeMs]));
}

/** One recipe's file for one toolchain: it is taken from the cache, or made once enough sources ask for it. */
export class PrecompiledFile {
  private file?: Content;
  private hasLooked = false;
  private making?: Promise<void>;
  private isMaking = false;
  private readonly sources = new Set<string>();
  private readonly key: string;
  private readonly meanwhile: LimitFunction;

  constructor(
    readonly recipe: Recipe,
    private readonly launcher: ToolchainLauncher,
    private readonly cache: BuildCache,
    private readonly jobs: number,
  ) {
    this.key = digest("precompiled", launcher.toolchain.id, [...launcher.toolchain.tools.values()]);
    this.meanwhile = pLimit(Math.max(1, jobs - 1));
  }

  /** Notes that a source is going to be compiled. */
  expect(sourceKey: string): void {
    if (!this.hasLooked) {
      const kept = this.cache.findLarge(this.key);
      if (kept && kept.stamp === stampOf(kept.madeFrom)) this.file = kept.content;
      this.hasLooked = true;
    }
    if (this.file || this.making) return;
    this.sources.add(sourceKey);
    if (this.sources.size < this.recipe.paysAfter + COMPILES_MEANWHILE * (this.jobs - 1)) return;
    this.isMaking = true;
    // Without it, compiles are only slower.
    this.making = this.make()
      .catch(() => {})
      .then(() => {
        this.isMaking = false;
      });
  }

  private adapt(request: LaunchRequest, command: readonly string[]): LaunchRequest {
    return { ...request, command, environment: [...(request.environment ?? []), ...(this.recipe.environment ?? [])] };
  }

  private async make(): Promise<void> {
    const { recipe, launcher } = this;
    const [name, source] = recipe.seed;
    const request = requestCompile({ texts: { [name]: source }, compiled: [name] }, launcher.toolchain, {});
    const command = recipe.makeCommand(request.command);
    const facts = await launcher.shared({ ...this.adapt(request, command), collectPaths: [MADE], spools: true });
    const content = hasSucceeded(facts) && facts.spooled?.file.length ? facts.spooled.file : undefined;
    discardOutputs(facts, content);
    if (!content) return;
    const madeFrom = recipe.madeFrom?.(facts.stderr.toString()) ?? [];
    this.file = content;
    this.cache.keepLarge(this.key, { content, madeFrom, stamp: stampOf(madeFrom) });
  }

  /** Only a success counts. Any failure is met again the ordinary way, so that no verdict or message rests on the file. */
  async compile(request: LaunchRequest, ordinary: () => Promise<LaunchFacts>): Promise<LaunchFacts> {
    if (this.jobs === 1) await this.making;
    // The other cores are kept busy, but no slow compile is left queueing once the file is there.
    const early = this.isMaking && (await this.meanwhile(() => (this.isMaking ? ordinary() : undefined)));
    if (early) return early;
    const { file: content, recipe, launcher } = this;
    if (!content) return ordinary();
    const inputs = new Map([[recipe.path, { content }]]);
    const facts = await launcher
      .shared({ ...this.adapt(request, recipe.useCommand(request.command)), inputs })
      .catch(() => undefined);
    return facts && hasSucceeded(facts) ? facts : ordinary();
  }
}
